"""CSV files, workbooks, databases and DataFrames as graphs."""

import sqlite3
import zipfile
from contextlib import closing
from datetime import date, datetime, timedelta
from decimal import Decimal

import openpyxl
import pandas
import pytest
from running import enquire

import sed
from sed.knowledge_base import world_of
from sed.stores.tables import read_tables

STAFF = """Name,Team,Salary,Hired,Zip
Zoë Lind,Sales,1200.5,2021-03-25,02139
Bo Ray,Sales,800,2019-11-02,10001
Cy Orr,Legal,,2020-01-31,10001
"""


def kb_of(folder, text, name="employees.csv"):
    (folder / name).write_bytes(text if isinstance(text, bytes) else text.encode())
    return sed.KnowledgeBase(folder / name)


def triples(kb):
    return set(world_of(kb).stated)


def has_labels(kb):
    return any(link.lower().endswith("label") for _, link, _ in triples(kb))


def column(kb, name):
    rows = kb.query(f"SELECT ?value {{ ?row <urn:table:employees#{name}> ?value }} ORDER BY ?row")
    return [row.value.toPython() for row in rows]


def asked(kb, question):
    return str(sed.Parser(kb).ask(question)).splitlines()


@pytest.mark.parametrize(
    "saved",
    [
        STAFF.replace("\n", "\r\n").encode("utf-8-sig"),
        STAFF.replace("\n", "\r"),
        STAFF.replace(",", "\t").encode("utf-16"),
        STAFF.replace(",", "|"),
        STAFF.replace(",", ", "),
        STAFF.replace("Zoë", ",,[€],,\n\x1b[1mZoë").replace("800", "８００"),
        "sep=;\n" + STAFF.replace(",", ";"),
        STAFF.replace(",", ";").replace("1200.5", "1.200,50").encode("cp1252"),
        STAFF.replace("1200.5", '"$1,200.50"').replace("800", "$800").replace(",,", ",n/a,"),
        "Staff list\nAs of March, by team\n\n" + STAFF,
        "Staff list,,,,\n,,,,\n" + STAFF.replace("Bo", ",,,,\nBo") + "Total,,2000.5,,\n",
        "".join(f",{line},\n" for line in STAFF.splitlines()),
        "Staff list,,March,,2024\n" + STAFF,
        "Report:,Pay by team\nDate:,2024-01-01\nBy:,HR\n" + STAFF,
        STAFF + "Total,,2000.5,,\nAverage,,1000.25,,\n,,,,\nSource: HR,,,,\n",
        STAFF.replace("Cy", "Sales Total,,2000.5,,\nCy") + "Grand total,All teams,2000.5,,\n",
        STAFF + ",,2000.5,,\n",
        STAFF + "\nSource: HR\n",
        STAFF.replace("1200.5", "₹1200.5").replace("800", "₹ 800"),
        STAFF.replace("2021-03-25", "25.03.21").replace("2019-11-02", "02.11.19"),
        STAFF.replace("Cy", "Name,Team,Salary,Hired,Zip\nCy").replace("02139", '"=""02139"""'),
        STAFF.replace("2021-03-25", "25/03/2021")
        .replace("2019-11-02", "02/11/2019")
        .replace("2020-01-31", "31/01/2020"),
        STAFF.replace("2021-03-25", "3/25/21")
        .replace("2019-11-02", "11/2/19")
        .replace("2020-01-31", "1/31/20"),
        STAFF.replace("2021-03-25", "25.03.2021")
        .replace("2019-11-02", "2 Nov 2019")
        .replace("2020-01-31", '"January 31, 2020"'),
    ],
)
def test_a_table_reads_the_same_however_it_was_saved(tmp_path, saved):
    assert triples(kb_of(tmp_path, saved)) == triples(kb_of(tmp_path, STAFF))


def test_each_column_has_its_type_and_a_code_its_zero(tmp_path):
    kb = kb_of(tmp_path, STAFF)
    assert column(kb, "Salary") == [Decimal("1200.5"), 800]
    assert column(kb, "Hired")[0] == date(2021, 3, 25)
    assert column(kb, "Zip") == ["02139", "10001", "10001"]


@pytest.mark.parametrize(
    ("text", "says"),
    [
        ("Name,Hired\nBo,2020-01-31\nCy,01/02/2020\n", r"line 3: .*2020-02-01 or 2020-01-02"),
        ("Name;Salary\nBo;5\nCy;1,200\n", r"line 3: .*1200 or 1\.200"),
        ("Name,Team,Salary\nBo,Sales,1,200\n", "line 2: it has 4 fields"),
        ("Name,Team,Salary\nAl,Sales,1\nBo,800\n", "line 3: it has 2 fields"),
        ('Name,Team\nBo,"Sales\nCy,Legal\n', "line 2: a quotation mark"),
    ],
)
def test_what_is_ambiguous_or_ragged_is_refused_by_its_line(tmp_path, text, says):
    with pytest.raises(sed.Error, match=says):
        kb_of(tmp_path, text)


def test_one_column_shows_how_the_others_are_written(tmp_path):
    kb = kb_of(tmp_path, "Name;Hired;Left;Pay;Tax\nBo;01/02/2020;25/02/2021;1,200;0,25\n")
    assert column(kb, "Hired") + column(kb, "Pay") == [date(2020, 2, 1), Decimal("1.2")]


def test_files_are_joined_by_the_names_and_values_of_their_columns(tmp_path):
    (tmp_path / "customers.csv").write_text("id,name,city\n1,Ada Quist,Lund\n2,Bo Ray,York\n")
    (tmp_path / "orders.csv").write_text("id,customer_id,quantity\n7,1,2\n8,1,1\n9,2,1\n")
    files = [tmp_path / "customers.csv", tmp_path / "orders.csv"]
    assert asked(sed.KnowledgeBase(*files), "How many orders does Ada Quist have?") == ["2"]
    shown = enquire("check", *files).stdout
    assert '"customer_id": orders:customer, a link to table:Customer (inferred)' in shown
    assert '"quantity": orders:quantity, integer\n' in shown


def test_a_row_may_link_to_another_of_its_table(tmp_path):
    kb = kb_of(tmp_path, "id,name,manager_id\n1,Ada Quist,\n2,Bo Ray,1\n3,Cy Orr,1\n")
    assert asked(kb, "Who is the manager of Bo Ray?") == ["Ada Quist"]


def test_commands_and_facts_work_on_a_table(tmp_path):
    table = "Name,Room,Brightness\nDesk Lamp,Study,40\nBig Lamp,Hall,80\nWall Lamp,Hall,80\n"
    parser = sed.Parser(kb_of(tmp_path, table, "lights.csv"))
    (command,) = parser.parse("Dim the lights in the hall to 30%.").commands
    assert (len(command.targets), command.value.toPython(), command.ignored) == (2, 30, ())
    (fact,) = sed.Parser(kb_of(tmp_path, STAFF)).extract("Cy Orr has a salary of 900.")
    assert (fact.object.toPython(), fact.status) == (900, "new")


def test_an_export_reads_back_as_the_same_graph(tmp_path):
    kb = kb_of(tmp_path, STAFF.replace("Zip", "Price (€) / 100%"))
    enquire("export", "stated", "--kb", tmp_path / "employees.csv", "-o", tmp_path / "out.ttl")
    assert triples(sed.KnowledgeBase(tmp_path / "out.ttl")) == triples(kb)


def test_a_workbook_reads_as_its_csv_does(tmp_path):
    book = openpyxl.Workbook()
    book.active["B1"] = "Staff list"
    book.active.append([])
    book.active.append([None, "Name", "Team", "Salary", "Hired", "Zip"])
    book.active.append([None, "Zoë Lind", "Sales", 1200.5, datetime(2021, 3, 25), 2139])
    book.active.append([None, "Bo Ray", "Sales", "800", datetime(2019, 11, 2), 10001])
    book.active.append([None, "Cy Orr", "Legal", "#N/A", datetime(2020, 1, 31), 10001])
    for cell in book.active["F"]:
        cell.number_format = "00000"
    book.create_sheet("Sheet2")
    book.save(tmp_path / "employees.xlsx")
    assert triples(sed.KnowledgeBase(tmp_path / "employees.xlsx")) == triples(
        kb_of(tmp_path, STAFF)
    )


def test_a_workbook_that_unpacks_too_far_is_refused(tmp_path):
    with zipfile.ZipFile(tmp_path / "bomb.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", b" " * 80 * 2**20)
    with pytest.raises(sed.Error, match="unpacks to 80 MB"):
        sed.KnowledgeBase(tmp_path / "bomb.xlsx")


@pytest.mark.parametrize(
    ("name", "says"),
    [("a.xlsx", "no Excel workbook"), ("a.xls", "save it as"), ("a.sqlite", "no SQLite database")],
)
def test_a_file_that_is_not_what_its_name_says_is_refused(tmp_path, name, says):
    with pytest.raises(sed.Error, match=says):
        kb_of(tmp_path, STAFF, name)


def test_a_database_keeps_its_keys_and_is_left_as_it_was(tmp_path):
    with closing(sqlite3.connect(path := tmp_path / "school data#1")) as database:
        database.executescript("""
            PRAGMA journal_mode = WAL;
            CREATE TABLE room (floor, door, name TEXT, PRIMARY KEY (floor, door));
            CREATE TABLE pupil (name TEXT, floor, door, FOREIGN KEY (floor, door) REFERENCES room);
            INSERT INTO room VALUES (1, 1, 'Oak Room'), (1, 2, 'Elm Room');
            INSERT INTO pupil VALUES ('Ada', 1, 2), ('Bo', 1, 1), ('Cy', 9, 9);""")
    before = path.read_bytes()
    assert asked(sed.KnowledgeBase(path), "Which pupils are in the Elm Room?") == ["Ada"]
    assert [*tmp_path.iterdir()] == [path] and path.read_bytes() == before


def test_a_data_frame_reads_as_its_csv_does(tmp_path):
    expected = triples(kb_of(tmp_path, STAFF))
    frame = pandas.read_csv(tmp_path / "employees.csv", dtype={"Zip": str}, parse_dates=["Hired"])
    assert triples(sed.KnowledgeBase({"employees": frame.set_index("Name")})) == expected
    with pytest.raises(sed.Error, match="must be a pandas DataFrame, not list"):
        sed.KnowledgeBase({"employees": []})


def cells(source):
    (table,) = read_tables(source, None)
    return {each.heading: each.cells for each in table.columns}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Name;Price, EUR\nPen;2,50\n", {"Name": ["Pen"], "Price, EUR": [Decimal("2.5")]}),
        ("# of staff,City\n1,Oslo\n2,Rome\n", {"# of staff": [1, 2], "City": ["Oslo", "Rome"]}),
        ("Name\nQuist, Ada\nLund, Bo\n", {"Name": ["Quist, Ada", "Lund, Bo"]}),
        ("Price\n1,50\n2,75\n", {"Price": [Decimal("1.5"), Decimal("2.75")]}),
        ("Name,Sum\nBP,2\nEni,3\nTotal,4\n", {"Name": ["BP", "Eni", "Total"], "Sum": [2, 3, 4]}),
        ("Room,Area\nLobby,\n101,20\n", {"Room": ["Lobby", "101"], "Area": [None, 20]}),
        ("Version\n1.10\n1.1\n", {"Version": ["1.10", "1.1"]}),
        ("Due\n$(300.00)\n$-\n$5\n", {"Due": [-300, 0, 5]}),
        ("Born\n25/03/55\n", {"Born": [date(1955, 3, 25)]}),
        ('Name\tAge\nBo\t3\n"Weird" Al\t4\n', {"Name": ["Bo", '"Weird" Al'], "Age": [3, 4]}),
        (
            "Shop,Sales,\n,2023,2024\nOslo,1,2\nRome,3,4\n",
            {"Shop": ["Oslo", "Rome"], "Sales 2023": [1, 3], "Sales 2024": [2, 4]},
        ),
        (
            "Name,Pay,,\nAda,1,left,ask HR\nBo,2,,\n",
            {
                "Name": ["Ada", "Bo"],
                "Pay": [1, 2],
                "column 3": ["left", None],
                "column 4": ["ask HR", None],
            },
        ),
    ],
)
@pytest.mark.filterwarnings("ignore:.*as text")
def test_no_data_is_taken_for_layout_nor_layout_for_data(tmp_path, text, expected):
    (path := tmp_path / "sheet.csv").write_text(text, "utf-8")
    assert cells(path) == expected


@pytest.mark.parametrize("odd", ["on request", "€4"])
def test_a_column_that_one_cell_keeps_as_text_is_warned_of(tmp_path, odd):
    with pytest.warns(match=f'line 4: "{odd}" .* "Price" is read and sorted as text'):
        kb_of(tmp_path, f"Price\n$5\n$20\n{odd}\n")


def test_a_second_table_under_the_first_is_refused(tmp_path):
    with pytest.raises(sed.Error, match="line 5: a second table"):
        kb_of(tmp_path, "Name,Salary\nAda,1\nBo,2\n,\nTeam,Budget\nSales,1000\n")


def test_a_workbook_gives_what_its_cells_show(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Team", "Share", "Shift", "Cost"])
    book.active.append(["Sales", 12.5, timedelta(hours=30), "=B2*2"])
    book.active.append([None, 0.2, timedelta(hours=9), 7])
    book.active.merge_cells("A2:A3")
    book.active["B2"].number_format, book.active["B3"].number_format = '0.0"%"', "0%"
    book.save(path := tmp_path / "staff.xlsx")
    with pytest.warns(match="formula in D2 has no saved value"):
        assert [*cells(path).values()] == [["Sales"] * 2, [12.5, 20], [30, 9], [None, 7]]


def test_a_data_frame_keeps_its_index_and_its_decimals():
    frame = pandas.DataFrame({"price": [19.99]}, index=["Pen"], dtype="float32")
    assert cells({"goods": frame}) == {"name": ["Pen"], "price": [Decimal("19.99")]}
    twice = frame.set_index("price", drop=False).set_index(pandas.Index([5], name="k"), append=True)
    assert cells({"goods": twice}).keys() == {"k", "price"}


def test_no_two_columns_share_a_property(tmp_path):
    kb = kb_of(tmp_path, "Price ($),Price (€),Price 2\n1,2,3\n")
    assert len({name for _, name, value in triples(kb) if value.endswith("integer>")}) == 3


def test_a_link_outlives_a_missing_key_and_is_not_made_of_letters(tmp_path):
    (rooms := tmp_path / "rooms.csv").write_text("id,name\nA,Lab\nB,Hall\n,Gym\n")
    (pupils := tmp_path / "pupils.csv").write_text("name,grade,room_id\nAda,A,B\nBo,B,A\n")
    shown = enquire("check", rooms, pupils).stdout
    assert "pupils:grade, text" in shown and "pupils:room, a link" in shown


@pytest.mark.parametrize("heading", ["UNIT COST", "UNIT_COST", "Unit Cost", "unitCost"])
def test_a_heading_is_read_in_any_case(tmp_path, heading):
    kb = kb_of(tmp_path, f"NAME,{heading},GDP\nKettle,40,3\nPan,20,4\n", "GOODS.csv")
    assert asked(kb, "What is the unit cost of the kettle?") == ["40"]
    assert asked(kb, "What is the GDP of the pan?") == ["4"]


@pytest.mark.parametrize("heading", ["Vehicle", "Vehicle Name"])
def test_a_first_column_of_different_texts_names_the_rows_and_their_class(tmp_path, heading):
    kb = kb_of(tmp_path, f"{heading},Mileage\nArrow,90\nBolt,20\nColt,60\n", "fleet.csv")
    assert asked(kb, "What has the lowest mileage?") == ["Bolt"]
    assert asked(kb, "What is the total mileage of the vehicles?") == ["170"]
    assert asked(kb, "What is the total mileage of the fleet?") == ["170"]


@pytest.mark.parametrize(
    "text",
    [
        "Depot,Mileage\nYork,90\nHull,20\nYork,60\n",
        "Depot,Mileage\nYork,90\nHull,20\n",
        "Zip,Mileage\n02139,90\n10001,20\n10002,60\n",
        "Depot,Id\nYork,1\nHull,2\nBath,3\n",
        "From,To\nYork,Hull\nHull,Bath\nBath,York\n",
    ],
    ids=["repeated", "too few", "digits", "with a key", "in another column"],
)
def test_any_other_first_column_names_nothing(tmp_path, text):
    assert not has_labels(kb_of(tmp_path, text, "fleet.csv"))


@pytest.mark.parametrize(("heading", "named"), [("Origin", False), ("Night Flight", True)])
def test_the_rows_of_a_plural_are_named_only_by_its_own_noun(tmp_path, heading, named):
    kb = kb_of(tmp_path, f"{heading},Fare\nYork,90\nHull,20\nBath,60\n", "flights.csv")
    assert has_labels(kb) == named
