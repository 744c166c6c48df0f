"""The features of a zipped Shapefile."""

import codecs
import io
import re
import warnings
import zipfile
from contextlib import suppress
from typing import Any

import shapefile

from reportgen.boundaries.features import WHAT_A_MAP_IS, Feature, feature_of, polygons_in
from reportgen.errors import Refused
from reportgen.limits import MAP_BYTES
from reportgen.messages import listing, text

ZIP_THEM = text("Zip the .shp with the .dbf, .shx, .prj and .cpg of the same name.")
_EXTENSIONS = ("shp", "dbf", "shx", "prj", "cpg")
# The other methods unpack with no bound on the memory that they take.
_USUAL_METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
_ENCRYPTED = 0x1
# It gives each byte a character, so the bytes can be had back.
_BYTES_AS_TEXT = "latin-1"

# pyshp would log each ring that turns the wrong way, which it reads rightly all the same.
shapefile.VERBOSE = False


def zipped_features(content: bytes) -> tuple[list[Feature], bool]:
    """The features, and whether the .prj says that they are projected."""
    try:
        parts = _parts(content)
        features = _features(parts)
    except Refused:
        raise
    # zipfile and pyshp raise many kinds of error on a damaged file.
    except Exception as error:
        message = text("this archive, or the Shapefile in it, is damaged or cut short")
        raise Refused(message, text("Export the map again.")) from error
    return features, b"PROJC" in parts.get("prj", b"").upper()


def _parts(content: bytes) -> dict[str, bytes]:
    """By extension, the files of the archive's one Shapefile."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        members = _members(archive)
        _check_unpackable(list(members.values()))
        parts = {}
        for extension, member in members.items():
            with archive.open(member) as stream:
                # With a size, no more is unpacked than the archive declares.
                parts[extension] = stream.read(member.file_size)
        return parts


def _members(archive: zipfile.ZipFile) -> dict[str, zipfile.ZipInfo]:
    # macOS adds a hidden twin of each file.
    shown = [item for item in archive.infolist() if not re.search(r"(^|/)\._", item.filename)]
    by_name = {item.filename.lower(): item for item in shown}
    layers = [name for name in by_name if name.endswith(".shp")]
    if not layers:
        raise Refused(text("this archive holds no .shp file"), WHAT_A_MAP_IS)
    if len(layers) > 1:
        names = listing(by_name[name].filename for name in layers)
        message = text("this archive holds several Shapefiles: {names}", names=names)
        raise Refused(message, text("Zip only the one that outlines the places."))
    stem = layers[0].removesuffix("shp")
    if f"{stem}dbf" not in by_name:
        raise Refused(text("this archive lacks the .dbf file, which names the shapes"), ZIP_THEM)
    return {end: by_name[stem + end] for end in _EXTENSIONS if stem + end in by_name}


def _check_unpackable(members: list[zipfile.ZipInfo]) -> None:
    if sum(member.file_size for member in members) > MAP_BYTES:
        message = text(
            "once unpacked, larger than the limit of {size} MB", size=MAP_BYTES // 1_000_000
        )
        raise Refused(message, text("Simplify the outlines, or keep only the places of the case."))
    for member in members:
        if member.flag_bits & _ENCRYPTED or member.compress_type not in _USUAL_METHODS:
            message = text("this archive has a password, or an unusual compression")
            raise Refused(message, text("Unpack it, and zip it again in the ordinary way."))


def _features(parts: dict[str, bytes]) -> list[Feature]:
    encoding = _declared_encoding(parts.get("cpg", b""))
    streams: dict[str, Any] = {
        end: io.BytesIO(parts[end]) for end in ("shp", "dbf", "shx") if end in parts
    }
    with (
        warnings.catch_warnings(action="ignore"),
        shapefile.Reader(**streams, encoding=_BYTES_AS_TEXT) as reader,
    ):
        shapes = list(reader.iterShapes())
        records = list(reader.iterRecords(deleted_as_None=True))
    features = []
    # Were one file shorter, the names would no longer be those of the shapes.
    for shape, record in zip(shapes, records, strict=True):
        if shape is None or record is None:
            continue
        properties = {
            _decoded(name, encoding): _decoded(value, encoding)
            for name, value in record.as_dict().items()
        }
        features.append(feature_of(properties, _polygons(shape)))
    return features


def _polygons(shape: Any) -> list[Any]:
    if shape.shapeType not in (shapefile.POLYGON, shapefile.POLYGONM, shapefile.POLYGONZ):
        return []
    return polygons_in(shape.__geo_interface__)


def _declared_encoding(cpg: bytes) -> str:
    """A .cpg holds a name such as UTF-8, or a number such as 1256, ANSI 1252 or 88591."""
    name = cpg.decode("utf-8-sig", errors="replace").strip()
    number = re.sub(r"\D", "", name)
    for spelling in (name, f"cp{number}", number.replace("8859", "iso8859-")):
        with suppress(LookupError, ValueError):
            return codecs.lookup(spelling).name
    return "cp1252"


def _decoded(value: Any, declared: str) -> Any:
    """UTF-8 comes first: no other text passes for it, and a .cpg is often wrong."""
    if not isinstance(value, str):
        return value
    raw = value.encode(_BYTES_AS_TEXT)
    for encoding in ("utf-8", declared):
        with suppress(UnicodeDecodeError):
            return raw.decode(encoding)
    return raw.decode("cp1252", errors="replace")
