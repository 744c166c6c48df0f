"""One made-up population in the layouts of many statistics offices."""

import pytest

from reportgen.tables import Columns, read_population
from tests.tables.savings import write_text

AGES, MALE, FEMALE = (0, 5, 15, 65), (510, 980, 3100, 420), (490, 940, 3250, 560)
FRENCH = ("0-4 ans", "5-14 ans", "15-64 ans", "65 ans et plus")
ENGLISH = ("Under 5 years", "5 to 14 years", "15 to 64 years", "65 years and over")
CODED = ("Y_LT5", "Y5-14", "Y15-64", "Y_GE65")


def lines(pattern, labels=FRENCH):
    """The pattern once an age; `u` and `r` are urban and rural parts of the counts."""
    return "".join(
        pattern.format(a=a, m=m, f=f, t=m + f, um=m - 100, uf=f - 90, ut=m + f - 190, n=n) + "\n"
        for n, (a, m, f) in enumerate(zip(labels, MALE, FEMALE, strict=True))
    )


def across(values, separator=";"):
    return separator.join(map(str, values))


AREAS = lines("{a};{um};{uf};{ut};100;90;190;{m};{f};{t}")
SEXES_THRICE = "Âge" + ";Masculin;Féminin;Total" * 3 + "\n"
LAYOUTS = {
    "areas side by side": ";Urbain;;;Rural;;;Ensemble;;\n" + SEXES_THRICE + AREAS,
    "areas centred, not merged": ";;Urbain;;;Rural;;;Ensemble;\n" + SEXES_THRICE + AREAS,
    "areas under sexes": "Âge;Hommes;;;Femmes;;\n;Urbain;Rural;Total;Urbain;Rural;Total\n"
    + lines("{a};{um};100;{m};{uf};90;{f}"),
    "areas without a total": "age;Hommes urbain;Femmes urbain;Hommes rural;Femmes rural\n"
    + lines("{a};{um};{uf};100;90"),
    "areas as sections": "Âge;H;F\nUrbain\n" + lines("{a};{um};{uf}") + "Rural\n"
    + lines("{a};100;90") + "Ensemble\n" + lines("{a};{m};{f}"),
    "areas as titled blocks": "Milieu urbain\nÂge;H;F\n" + lines("{a};{um};{uf}")
    + "\nEnsemble du pays\nÂge;H;F\n" + lines("{a};{m};{f}"),
    "sexes as sections": "Age;Population\nBoth sexes;10250\n" + lines("{a};{t}", ENGLISH)
    + "Male;5010\n" + lines("{a};{m}", ENGLISH) + "Female;5240\n" + lines("{a};{f}", ENGLISH),
    "sexes as titled blocks": "Hommes\nÂge;Effectif\n" + lines("{a};{m}")
    + "\nFemmes\nÂge;Effectif\n" + lines("{a};{f}"),
    "sexes under each age": "Âge;Effectif\n" + lines("{a};{t}\nHommes;{m}\nFemmes;{f}"),
    "counts beside percentages": "Groupe d'âges;Masculin;;Féminin;;Rapport de masculinité\n"
    ";Effectif;%;Effectif;%;\n" + lines("{a};{m};25,0;{f};25,0;98,2") + "Total;5010;100;5240;100",
    "merged ages": "Age;Sex;Count\n" + lines("{a};M;{m}\n;F;{f}"),
    "merged sexes": "Sexe;Age;Nombre\nHommes" + lines(";{a};{m}") + "Femmes" + lines(";{a};{f}"),
    "coded sexes": "id,SEXE,AGE,NB\n" + lines("1{n},1,{a},{m}\n2{n},2,{a},{f}"),
    "codes beside labels": "Sex Code,Sex,AGED100,Observation\n"
    + lines("1,Female,{a},{f}\n2,Male,{a},{m}"),
    "a part beside the whole": "Age;Étrangers;;Total;\n;H;F;H;F\n" + lines("{a};7;8;{m};{f}"),
    "years in words": "Âge;Recensement 2010;;Recensement 2020;\n;H;F;H;F\n"
    + lines("{a};1;2;{m};{f}"),
    "footnotes in the header": "Gender,Men+,Women+\nAge group 3 5,2020,2020\n"
    + lines('{a},"{m:,}","{f:,}"', ENGLISH),
    "one sex and the total": "age,total,femmes\n" + lines("{a},{t},{f}"),
    "row numbers": ",age,male,female\n" + lines("{n},{a},{m},{f}"),
    "ages in the middle": "Hommes;Âge;Femmes\n" + lines("{m};{a};{f}"),
    "a title cut at its commas": "Population par âge, sexe, 2020\nage,h,f\n"
    + lines("{a},{m},{f}") + "Source: recensement, tableau 3, 2020",
    "a header repeated": "age;h;f\n0-4;510;490\n5-14;980;940\nSuite\nage;h;f\n"
    "15-64;3100;3250\n65+;420;560",
    "aligned with spaces": "Year  Age  Female  Male  Total\n" + lines("2020  {a}  {f}  {m}  {t}"),
    "summary rows": 'Label,Total!!Estimate,Total!!Margin of Error,Percent!!Estimate,'
    "Male!!Estimate,Male!!Margin of Error,Female!!Estimate\n"
    'Total population,"10,250",±12,(X),"5,010",±9,"5,240"\nAGE\n'
    + lines('    {a},"{t:,}",±5,25.0%,"{m:,}",±4,"{f:,}"', ENGLISH)
    + 'SELECTED AGE CATEGORIES\nUnder 15 years,"2,920",±5,28.5%,"1,490",±3,"1,430"\n'
    '18 years and over,"7,000",±5,68.3%,"3,400",±3,"3,600"\n'
    "SUMMARY INDICATORS\nMedian age (years),38.2,±0.1,(X),37.1,±0.1,39.4\n",
    "statistical exchange": "DATAFLOW,LAST UPDATE,freq,unit,sex,age,geo,TIME_PERIOD,OBS_VALUE,"
    "OBS_FLAG\n" + "".join(
        lines(f"X:POP(1.0),01/02/24 23:00:00,A,NR,{sex},{{a}},LU,2020,{{{sex.lower()}}},p", CODED)
        + f"X:POP(1.0),01/02/24 23:00:00,A,NR,{sex},UNK,LU,2020,0,\n" for sex in "FMT"
    ),
    "packed first column": "freq,unit,sex,age,geo\\TIME_PERIOD\t2019 \t2020 \n"
    + lines("A,NR,F,{a},LU\t: \t{f} p\nA,NR,M,{a},LU\t: \t{m} ", CODED),
    "series with vectors": "REF_DATE,GEO,DGUID,Gender,Age group,UOM,UOM_ID,SCALAR_FACTOR,VECTOR,"
    "COORDINATE,VALUE,STATUS,DECIMALS\n"
    "2020,Yukon,2021A60,Total - gender,All ages,Persons,249,units,v0,1.1.1,10250,,0\n"
    + lines("2020,Yukon,2021A60,Men+,{a},Persons,249,units,v1{n},1.2.{n},{m},,0\n"
            "2020,Yukon,2021A60,Women+,{a},Persons,249,units,v2{n},1.3.{n},{f},,0", ENGLISH)
    + "2020,Yukon,2021A60,Men+,Median age,Years,308,units,v9,1.2.9,39.1,,1\n",
    "yearbook": "Country or Area,Year,Area,Sex,Age,Record Type,Source Year,Value,Value Footnotes\n"
    + lines("Mali,2020,Total,Male,{a},Census,2022,{m},1\nMali,2020,Urban,Male,{a},Census,2022,{um},"
            "\nMali,2020,Total,Female,{a},Census,2022,{f},\n"
            "Mali,2020,Urban,Female,{a},Census,2022,{uf},")
    + "\nfootnoteSeqID,Footnote\n1,De jure population.\n",
    "years over sexes": "Age;2010;;2020;\n;Males;Females;Males;Females\n"
    + lines("{a};1;2;{m};{f}"),
    "years in names": "age;H2010;F2010;H2020;F2020\n" + lines("{a};1;2;{m};{f}"),
    "a row a sex": f"Sexe;{across(FRENCH)};Total\nHommes;{across(MALE)};5010\n"
    f"Femmes;{across(FEMALE)};5240",
    "sexes under ages": "Commune;" + ";;".join(FRENCH) + "\n" + ";H;F" * 4 + "\nTiznit;"
    + across(n for pair in zip(MALE, FEMALE, strict=True) for n in pair),
    "metadata above": "Dataset:;Population\nLast updated:;01/02/2024\n\nUnit;Persons\n\n"
    "Age;Male;Female\n" + lines("{a};{m};{f}"),
    "arabic sexes": "العمر;ذكور;إناث\n" + lines("{a};{m};{f}"),
}  # fmt: skip


@pytest.mark.parametrize("name", LAYOUTS)
def test_layout(tmp_path, name):
    table = read_population(write_text(tmp_path, LAYOUTS[name]), year=2020)
    assert [(r.ages, r.male, r.female) for r in table.regions] == [(AGES, MALE, FEMALE)]
    assert "total_mismatch" not in [warning.code for warning in table.regions[0].warnings]


NORTH = f"{across(MALE)};{across(FEMALE)}"
SOUTH = "70;150;333;41;66;170;350;59"
SOUTH_DOWN = "0-4;70;66\n5-14;150;170\n15-64;333;350\n65+;41;59\n"
WIDE = "M_0_4;M_5_14;M_15_64;M_65plus;F_0_4;F_5_14;F_15_64;F_65plus"
TWO_REGIONS = {
    "wide": f"Nom;{WIDE}\nNord;{NORTH}\nSud;{SOUTH}",
    "unknown header": f"Moughataa;{WIDE}\nNord;{NORTH}\nSud;{SOUTH}",
    "no header": f";{WIDE}\nNord;{NORTH}\nSud;{SOUTH}",
    "total first": f"Code;Name;{WIDE}\nK0;Pays;580;1130;3433;461;556;1110;3600;619\n"
    f"E1;Nord;{NORTH}\nE2;Sud;{SOUTH}",
    "areas under places": f"Région;{WIDE}\nNord;{NORTH}\nUrbain;{SOUTH}\nRural;{SOUTH}\n"
    f"Sud;{SOUTH}\nUrbain;{SOUTH}\nRural;{SOUTH}",
    "sexes under places": f"Région;{across(FRENCH)}\nNord;1000;1920;6350;980\n"
    f"Hommes;{across(MALE)}\nFemmes;{across(FEMALE)}\nSud;136;320;683;100\n"
    "Hommes;70;150;333;41\nFemmes;66;170;350;59",
    "sexes as sections": f"Région;{across(FRENCH)}\nHommes\nNord;{across(MALE)}\n"
    f"Sud;70;150;333;41\nFemmes\nNord;{across(FEMALE)}\nSud;66;170;350;59",
    "sections": "Âge;H;F\nNord\n" + lines("{a};{m};{f}") + "Sud\n" + SOUTH_DOWN,
    "sections with totals": "Âge;H;F\nNord;5010;5240\n" + lines("{a};{m};{f}")
    + "Sud;594;645\n" + SOUTH_DOWN,
    "titled blocks": "Nord\nÂge;H;F\n" + lines("{a};{m};{f}") + "\nSud\nÂge;H;F\n" + SOUTH_DOWN,
    "side by side": ";Nord;;Sud;\nÂge;H;F;H;F\n" + lines("{a};{m};{f};1{n};2{n}"),
    "merged names": "Région;Âge;H;F\nNord" + lines(";{a};{m};{f}") + "Sud" + lines(";{a};{n};7"),
}  # fmt: skip


@pytest.mark.parametrize("name", TWO_REGIONS)
def test_two_regions(tmp_path, name):
    north, south = read_population(write_text(tmp_path, TWO_REGIONS[name])).regions
    assert (north.name, north.ages, north.male, north.female) == ("Nord", AGES, MALE, FEMALE)
    assert (south.name, south.ages) == ("Sud", AGES)


def test_a_part_can_be_asked_for(tmp_path):
    path = write_text(tmp_path, LAYOUTS["areas side by side"])
    assert read_population(path, region="Rural").regions[0].male == (100,) * 4
    assert read_population(path, region="urbain").regions[0].male[0] == 410


def test_named_columns_and_header_row(tmp_path):
    content = "x;y;z;w\nKlasse;Jungen;Mädchen;Rest\n" + lines("{a};{m};{f};3")
    columns = Columns(age="klasse", male="Jungen", female="MADCHEN")
    (region,) = read_population(
        write_text(tmp_path, content), header_row=2, columns=columns
    ).regions
    assert (region.male, region.female) == (MALE, FEMALE)


def test_named_columns_of_a_long_table(tmp_path):
    content = "q1,q2,q3,q4,q5,q6\n" + lines("Oulad,2020,{a},M,{m},1\nOulad,2020,{a},F,{f},1")
    columns = Columns(region="q1", year="q2", age="q3", sex="q4", value="q5")
    table = read_population(write_text(tmp_path, content), columns=columns)
    assert (table.year, table.regions[0].name, table.regions[0].male) == (2020, "Oulad", MALE)
