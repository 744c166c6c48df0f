"""Small maps, in each of the forms in which people save them."""

import io
import json
import zipfile

import shapefile


def square(west, south, side=1):
    """Clockwise, as a Shapefile wants its outlines."""
    east = west + side
    north = south + side
    return [[west, south], [west, north], [east, north], [east, south], [west, south]]


def feature(*rings, **properties):
    geometry = {"type": "Polygon", "coordinates": list(rings)}
    return {"type": "Feature", "properties": properties, "geometry": geometry}


def in_a_row(*properties):
    """Adjoining squares, from west to east."""
    return [feature(square(index, 45), **own) for index, own in enumerate(properties)]


def named(*names):
    return in_a_row(*({"code": f"{rank:02}", "nom": name} for rank, name in enumerate(names, 1)))


def geojson(features, **members):
    collection = {"type": "FeatureCollection", "features": features, **members}
    return json.dumps(collection, ensure_ascii=False).encode()


def shapefile_parts(features, encoding="utf-8"):
    streams = {extension: io.BytesIO() for extension in ("shp", "shx", "dbf")}
    with shapefile.Writer(**streams, encoding=encoding) as writer:
        for name, value in features[0]["properties"].items():
            writer.field(name, "C" if isinstance(value, str) else "N", 40)
        for item in features:
            if item["geometry"]:
                writer.poly(item["geometry"]["coordinates"])
            else:
                writer.null()
            writer.record(*item["properties"].values())
    return {extension: stream.getvalue() for extension, stream in streams.items()}


def zipped(files, method=zipfile.ZIP_DEFLATED):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", method) as archive:
        for name, part in files.items():
            archive.writestr(name, part)
    return content.getvalue()


def zipped_shapefile(features, encoding="utf-8", stem="map", **others):
    parts = shapefile_parts(features, encoding) | others
    return zipped({f"{stem}.{end}": part for end, part in parts.items() if part is not None})
