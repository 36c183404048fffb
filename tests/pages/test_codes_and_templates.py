import pytest

from core.errors import BadInput
from core.pages.page import Page
from core.pages.reader import Reader
from core.procedure.loading import load_procedure

TABLE = """Code,Description,Category,Nature
MA,Mutual aid,,
STILL,Minor fire,Fire,
LA,Lift assist - since fall 2020,,
Q7,Whatever the desk says,Medical,
DC,Duty call,,Service
6D2,Lockout,,
10-70,Fire alarm,,
FALL,Tree down,,
ZZ,Telephone message,Other,
"""


@pytest.fixture
def reader(tmp_path):
    def with_table(table=TABLE, encoding="utf-8", template=""):
        path = tmp_path / "codes.csv"
        path.write_text(table, encoding=encoding)
        return Reader(load_procedure("south-lyon"), path, template)

    return with_table


@pytest.mark.parametrize(
    ("text", "nature"),
    [
        ("MA/5100 MAPLE TRL/LYON TWP", "mutual-aid"),
        ("STILL 410 ALDER CT", "trash-fire"),
        ("CALL: la; ADDR: 410 ALDER CT", "medical-alarm"),
        ("410 ALDER CT|Q7|E72", "medical"),
        ("DC 410 ALDER CT", "service"),
        ("06D02 410 ALDER CT", "service"),
        ("10-70 410 ALDER CT", "fire-alarm"),
        ("FALL;410 ALDER CT", "service"),
        ("ZZ;410 ALDER CT", "unknown"),
        ("Q7;410 ALDER CT;STILL BREATHING", "medical"),
        ("Q7;410 ALDER CT;CPR IN PROGRESS", "cardiac-arrest"),
        ("Q7;12 LA SALLE ST;CALLER IS HIS MA", "medical"),
        ("car fire at 9 Quince Rd", "vehicle-fire"),
    ],
)
def test_a_code_table_outranks_the_vocabulary(reader, text, nature):
    assert reader().read(Page(text)).nature == nature


def test_a_code_is_shown_by_its_meaning(reader):
    assert reader().read(Page("DC", nature="DC")).label == "Duty call"


def test_a_table_reads_the_same_however_it_was_saved(reader):
    saved = "Our codes\r\n\r\n" + TABLE.upper().replace(",", ";").replace("\n", "\r\n")
    assert reader(saved, "utf-16").read(Page("DC 410 ALDER CT")).nature == "service"


@pytest.mark.parametrize(
    ("table", "problem"),
    [
        ("code,nature\nMA,mutual-aid\nSF,structure-fir\n", r"line 3: .*nearest are structure-fire"),
        ("code,nature\nMA,mutual-aid\nma,medical\n", r"line 3: .*another nature on line 2"),
        ("code,meaning\nMA,mutual aid\nMA,medical\n", r"line 3: .*another nature on line 2"),
        ("code,meaning\n,medical\n", r"line 2: this row has no code"),
        ("code,colour\nMA,red\n", r"add a column headed meaning"),
        ("meaning,category\nFall,Medical\n", r"no 'code' column"),
    ],
)
def test_a_bad_table_names_its_line(reader, table, problem):
    with pytest.raises(BadInput, match=problem):
        reader(table)


def test_a_template_settles_what_the_guess_gets_wrong(reader):
    text = "4417 / 300 COURT ST / LOCKOUT / THE OLD MILL / MEDIC ALARM CO / dog / inside"
    assert reader().read(Page(text)).address == "300 COURT ST"
    reading = reader(template="{number}/{skip}/{nature}/{address}/{}/{notes}").read(Page(text))
    assert (reading.number, reading.nature) == ("4417", "service")
    assert (reading.address, reading.notes) == ("THE OLD MILL", "dog / inside")


def test_a_page_of_another_form_is_still_guessed(reader):
    lines = reader(template=r"{city}\n{address}\n{nature}\n{notes}")
    assert lines.read(Page("NOVI\n9 QUINCE\nCAR FIRE")).city == "NOVI"
    reading = lines.read(Page("car fire at 9 Quince Rd"))
    assert (reading.nature, reading.address) == ("vehicle-fire", "9 Quince Rd")


@pytest.mark.parametrize(
    ("template", "problem"),
    [
        ("{natur}/{address}", "nearest are nature"),
        ("nature/address", "in braces"),
        ("{nature}/{address", "in braces"),
        ("{nature}{address}", "separator"),
    ],
)
def test_a_bad_template_says_how_to_mend_it(reader, template, problem):
    with pytest.raises(BadInput, match=f"TURNOUT_PAGE_TEMPLATE: .*{problem}"):
        reader(template=template)
