"""Hand-typed pages. All are made up, and their natures model-labelled."""

import json
from pathlib import Path

import pytest

from core.pages.page import Page
from core.pages.vocabulary import KINDS
from core.procedure.loading import load_procedure

SAMPLES = list(map(json.loads, Path(__file__).with_name("pages.jsonl").read_text().splitlines()))

# A question mark stands for an assumed nature.
TYPED = {
    "structure-fire": """
        house fire | barn on fire | struture fire | strucure fier | smoke in the basement
        | poss structure fire | chimney fire | flames coming from the roof | kitchen fire
        | garage fire | oven fire | dryer fire | fire in the attic
        | smoke showing from the house | fire alarm with smoke in the hallway
        | car fire in the garage | apartment full of smoke
        | dumpster fire next to the building | working fire | house fire, alarm sounding
        | structure fire, one person with burns | smoke inside the residence | shed fire
        | structure fire, mutual aid requested from Green Oak | bldg fire | stove fire
        | fire alarm, no fire but smoke in the kitchen | grass fire spreading to the barn
        | fire alarm, caller sees flames | no injuries house on fire
        | smoke coming from a building | electrical fire in the wall""",
    "structure-fire?": "fire | explosion | box alarm",
    "gas-inside": """
        gas leak inside | smell of gas in the house | natural gas odor in basement
        | gas leak in the kitchen, caller is waiting outside | odor of gas inside the building""",
    "gas-inside?": "gas leak | smell of natural gas | gas odor, everyone is outside | gas leek",
    "gas-outside": """
        gas leak outside | gas main break | contractor hit a gas line | outside gas leak
        | odor of gas in the area | gas leak at the meter | gas smell outside, nothing inside""",
    "fire-alarm": """
        fire alarm | smoke detector activation | water flow alarm | commercial fire alarm
        | house fire alarm | fire alarm no smoke or fire | smoke alarm sounding, no smoke
        | fire alrm | sprinkler activation | heat detector | trouble alarm | AFA
        | fire alarm kitchen smoke detector | fire alarm, burnt food, no fire
        | residential smoke alarm | fire alarm no smoke/fire | fire alarm no smoke showing
        | fire alarm, no signs of smoke or flames | fire alarm unknown if smoke or fire""",
    "odor-inside": """
        odor investigation inside | strange smell in the house | burning smell in basement
        | electrical odor in the building | odor of smoke inside""",
    "odor-inside?": "odor investigation | strange odor | smoke investigation",
    "odor-outside": """
        odor investigation outside | smoke in the area | smell of smoke in the area
        | smoke investigation outside""",
    "technical-rescue": """
        trench collapse | confined space rescue | ice rescue | man fell through the ice
        | high angle rescue | building collapse | worker trapped in a trench
        | dog thru the ice""",
    "water-rescue": "water rescue | drowning | boat capsized | person in the water | car in lake",
    "co-symptoms": """
        co alarm with symptoms | carbon monoxide alarm, occupants nauseous
        | co detector, pt is dizzy | co poisoning | carbon monoxide w/ illness
        | co alarm, family feeling sick | CO alarm headache""",
    "co-alarm": """
        co alarm | carbon monoxide detector no symptoms | co alarm nobody is sick
        | co detector no headache or dizziness | co alarm without symptoms | c.o. alarm
        | co alarm, no one feeling ill | co alarm denies symptoms
        | carbon monoxide alarm no illness""",
    "crash-injuries": """
        injury accident | pia | mva with injuries | car vs pedestrian | mvc w/ inj
        | rollover with entrapment | pi accident | 2 car crash, driver has neck pain
        | motor vehicle crash with injuries | personal injury accident | pedestrian struck""",
    "crash-injuries?": "mva | accident unknown injuries | car vs tree | crash, unk if injured",
    "cleanup": """
        pda | crash no injuries | non-injury accident | fuel spill | washdown
        | mva no inj fluids leaking | property damage accident | accident, nobody hurt
        | oil in the road | environmental clean-up | mva without injuries
        | mvc, injuries: none""",
    "vehicle-fire": """
        car fire | veh fire | truck on fire | vehical fire | semi fire fully involved
        | motor vehicle fire, flames showing | smoke coming from a car | car fire no injuries""",
    "trash-fire": "dumpster fire | trash fire | garbage can on fire | rubbish fire | dumpter fire",
    "brush-fire": "grass fire | brush fire | field on fire | woods fire | mulch fire | wildfire",
    "hazmat": "hazmat | chemical spill | haz-mat incident | chlorine leak | hazardous materials",
    "barricaded": "suicidal subject | barricaded gunman | male threatening suicide, has a knife",
    "medical": """
        medical | chest pains | diff breathing | sob | stroke | siezure | unconcious person
        | 84 yo fem fell | diabetic emergency | overdose | allergic reaction | sick person
        | medical, unresponsive but breathing | medical alarm, pt fell | burn to hand
        | medical - smoke inhalation | medical, not breathing normally | abd pain
        | heart attack | medical alarm, caller has trouble breathing | child choking
        | gunshot wound | medical, history of cardiac arrest | lift assist, hip pain
        | medical, no cpr needed | medical, burning pain in chest | medical, fell off a ladder
        | medical, not suicidal | medical, fire dept requested | medical, cut hand by accident
        | medical, pt has gas pains""",
    "cardiac-arrest": """
        cpr in progress | cardiac arrest | medical, not breathing | full arrest
        | unresponsive no pulse | suicide attempt, not breathing | cardic arrest
        | pt isn't breathing | gunshot victim, cpr in progress, stage for pd
        | not conscious not breathing""",
    "medical-alarm": """
        medical alarm | lift assist | life alert activation, no contact
        | lift assist no injuries | fell, not injured, lift assist only | med alarm""",
    "burning": "burning complaint | illegal burn | neighbor burning leaves | open burning",
    "wires-down": """
        wires down | power line down | wire down not arcing | tree on wires | transformer fire
        | lines down, wires on fire | downed power lines | arching wires""",
    "mutual-aid": """
        mutual aid structure fire | mutal aid barn fire | Green Oak requests a ladder
        | mutual aid for a cardiac arrest  | mutual aid, tanker for a grass fire""",
    "coverage": "station coverage | change of quarters | mutual aid to cover a station | move up",
    "service": """
        lockout | tree down | flooded basement | public assist | child locked in a car
        | stuck elevator | citizen assist | tree fell across the road | water leak""",
    "unknown": "see the man | no smoke | test of the pagers",
}
CASES = [
    (" ".join(words.split()), expected)
    for expected, pages in TYPED.items()
    for words in pages.split("|")
]


def nature(reading):
    return reading.nature + "?" * reading.assumed


@pytest.mark.parametrize("sample", SAMPLES, ids=lambda sample: sample["text"][:40])
def test_the_samples(south_lyon, sample):
    reading = south_lyon.read(Page(sample["text"], sample["subject"]))
    assert reading.nature == sample["nature"]
    assert sample["address_contains"] in reading.address


@pytest.mark.parametrize(("words", "expected"), CASES)
def test_the_nature_is_found_before_or_after_the_address(south_lyon, words, expected):
    forms = {
        f"Respond to a {words} at 410 Alder Ct": "410 Alder Ct",
        f"410 alder {words}": "410 alder",
        f"CALL: {words.upper()}; ADDR: 410 ALDER CT": "410 ALDER CT",
    }
    for text, address in forms.items():
        reading = south_lyon.read(Page(text))
        assert (text, nature(reading), reading.address) == (text, expected, address)


@pytest.mark.parametrize(
    "street",
    [
        "12 Firestone Dr",
        "77 Fire Tower Rd",
        "9 Smoke Rise Ln",
        "400 Gas Light Way",
        "31 Burning Bush Ct",
        "8 Falls Rd",
        "150 Trench St",
        "62 Brush St",
        "5 Old Mill Pond Rd",
        "210 Crash Landing Rd",
    ],
)
def test_a_street_is_no_nature(south_lyon, street):
    reading = south_lyon.read(Page(f"Respond to a lockout at {street}"))
    assert (nature(reading), reading.address) == ("service", street)
    assert south_lyon.read(Page(street)).nature == "unknown"


@pytest.mark.parametrize(
    ("subject", "text", "expected"),
    [
        ("Structure Fire", "Respond to a medical at 77 Birch Hollow", "medical"),
        ("South Lyon Medical", "Respond to a car fire at 9 Quince Rd", "vehicle-fire"),
        ("Mutual Aid", "Respond to a lockout at 9 Quince Rd", "service"),
        ("South Lyon Fire Run", "STA1", "unknown"),
        ("South Lyon Fire", "410 Alder Ct", "unknown"),
        ("Structure Fire", "410 Alder Ct", "structure-fire"),
        ("CO alarm", "48 Juniper St two with headaches", "co-symptoms"),
        ("Nature: 9E1", "48 JUNIPER ST / NOVI, MI, 48375 / fell", "cardiac-arrest"),
        ("Car fire at 9 Quince Rd", "", "vehicle-fire"),
    ],
)
def test_the_subject_counts_only_where_the_text_is_silent(south_lyon, subject, text, expected):
    assert south_lyon.read(Page(text, subject)).nature == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("structure fire 61 Ironwood Dr, request ladder", "structure-fire"),
        ("HOUSE FIRE 61 IRONWOOD DR MABAS BOX 63-SLF-01", "structure-fire"),
        ("structure fire 61 Ironwood Dr, automatic aid from Lyon Twp", "structure-fire"),
        ("PD requests an engine for traffic control at 10 Mile and Wixom", "service"),
        ("barn fire at 5100 Maple Trl - Green Oak requests an engine", "mutual-aid"),
        ("Novi needs an engine for a grass fire at 10 Mile and Wixom", "mutual-aid"),
        ("car fire at 9 Quince Rd close to the garage", "structure-fire"),
        ("dumpster fire at 9 Quince Rd not near the building", "trash-fire"),
        ("box alarm structure fire at 5 Oak St", "structure-fire"),
        ("2nd alarm structure fire at 5 Oak St", "structure-fire"),
        ("2 alarm fire at 5 Oak St", "structure-fire?"),
        ("MABAS box 63-SLF-01 at 5 Oak St", "structure-fire"),
        ("MABAS box 12 structure fire at 5 Oak St", "structure-fire"),
        ("Lyon Twp MABAS box, barn fire at 5100 Maple Trl", "mutual-aid"),
        ("ice/water rescue at 9 Quince Rd", "technical-rescue"),
        ("fire alarm at 9 Quince Rd, smoke from cooking", "fire-alarm"),
        ("co alarm at 9 Quince Rd, everyone feeling fine", "co-alarm"),
        ("medical at 9 Quince Rd, smell of alcohol, forced entry", "medical"),
        ("BURNS (SCALDS)/EXPLOSION;9 QUINCE RD", "medical"),
    ],
)
def test_words_are_read_in_their_setting(south_lyon, text, expected):
    assert nature(south_lyon.read(Page(text))) == expected


def test_of_two_natures_the_larger_is_assumed(south_lyon):
    assert (
        nature(south_lyon.read(Page("wires down and a grass fire, 26 Aspen Rd"))) == "brush-fire?"
    )


def test_the_senders_own_fields_outrank_the_text(south_lyon):
    page = Page("house fire at 1 Oak St #26-0001", nature="lockout", address="5 Elm", number="77")
    reading = south_lyon.read(page)
    assert (reading.nature, reading.address, reading.number) == ("service", "5 Elm", "77")


@pytest.mark.parametrize(
    ("code", "expected"),
    {
        "6D2": "medical",
        "09E01": "cardiac-arrest",
        "9-E-1": "cardiac-arrest",
        "29D2P": "crash-injuries",
        "29-D-2p": "crash-injuries",
        "29O1": "cleanup",
        "32B2": "medical-alarm",
        "26 Alpha 1": "medical",
        "69D03": "structure-fire",
        "52C3S": "fire-alarm",
        "71B1": "vehicle-fire",
        "FSTRUC": "structure-fire",
        "GRASFIRE": "brush-fire",
        "LIFTASST": "medical-alarm",
        "FVEHIC": "vehicle-fire",
        "GASLK": "gas-inside",
        "CARF": "vehicle-fire",
    }.items(),
)
def test_determinants_and_clipped_codes(south_lyon, code, expected):
    assert south_lyon.read(Page(f"{code}|88 YEW CT|E72")).nature == expected


def test_a_room_or_a_unit_is_no_determinant(south_lyon):
    for text in ("lockout at 88 Yew Ct apt 9E1", "LOCKOUT|88 YEW CT|9E1,9E2"):
        assert south_lyon.read(Page(text)).nature == "service"


LOW_ACUITY = """
    ABDOMINAL PAIN, ASSAULT, MINOR ASSAULT, ASSLT* STAGE FOR PD, BACK PROBLEM, MINOR BACK INJ,
    ANIMAL BITE, MINOR BITE, BURN INJURY, MINOR BURN, CHECK BEES, CHECK ELECTRICAL, CHECK HAZARD,
    CHECK WELFARE, CHECK CROWDING, CUTTING, MINOR CUTTING, CUTTING*STAGE FOR PD, PERSON DOWN,
    STUCK ELEVATOR, EYE INJURY, MINOR EYE INJURY, FALL INJURY, MINOR FALL INJ, CHECK FLOODING,
    ILL PERSON (HEADACHE), ILL PERSON (HEAT), ILL PERSON, INJURED PERSON, MINOR INJURY, LOCK OUT,
    MEDICAL ALARM, MISSING PERSON, ILL PERSON (NOSEBLEED), CHECK AN ODOR, OPEN HYDRANT, CHECK POOL,
    CHECK REFRIG, SEIZURE, SERVICE CALL, SNAKE REMOVAL, UNKNOWN MED CODE 2, CHECK LINES DOWN"""


@pytest.mark.parametrize(
    "form", ["CALL: {}; ADDR: 12 Sample St", "{} 12 Sample St", "E1|{}|12 SAMPLE ST|PHOENIX"]
)
def test_each_low_acuity_nature_reads_as_itself(phoenix, form):
    read = [nature(phoenix.read(Page(form.format(name.strip())))) for name in LOW_ACUITY.split(",")]
    assert read == list(load_procedure("phoenix").limited["la"].natures)


@pytest.mark.parametrize(
    ("call", "notes", "expected", "alarm"),
    [
        ("ALS SEIZURE", "", "als-seizure", "als"),
        ("ALS FALL INJURY", "", "fall-injury", "als"),
        ("FALL INJURY", "pt has ALS, no ALS needed; UNITS: ALS 3", "fall-injury", ""),
        ("FALL INJURY", "upgrade to ALS", "fall-injury", "als"),
        ("MAJOR BURN INJURY", "", "medical", ""),
        ("GSW - PD OFFICER", "", "officer-shot", ""),
        ("SEIZURE", "respond CODE 3", "seizure", ""),
        ("CODE", "", "code", ""),
        ("CODE 3 CHEST PAIN", "", "chest-pain", ""),
        ("ILL PERSON", "nausea and stomach pain", "ill-person", ""),
        ("ILL PERSON", "now not breathing", "code", ""),
        ("FALL INJURY", "unconscious", "medical", ""),
        ("LOCK OUT", "gate code 1234, apt 3-1, called 3-1-26", "lock-out", ""),
        ("CHECK ELECTRICAL", "sparking outlet", "check-electrical", ""),
        ("HOUSE FIRE", "flames showing", "house-fire", ""),
        ("HOUSE FIRE", "upgrade to first alarm", "house-fire", "first-alarm"),
        ("WORKING FIRE", "", "working-fire", ""),
        ("3-1", "", "house-fire", "3-1"),
        ("3-1-1", "", "working-fire", "3-1-1"),
        ("2-1 MEDICAL", "crash with injuries", "many-patients", "2-1-medical"),
        ("SECOND ALARM MEDICAL", "", "many-patients", "second-alarm-medical"),
        ("MAJOR HAZMAT", "", "major-hazmat", ""),
        ("TRENCH RESCUE", "", "trench-rescue", ""),
        ("MOUNTAIN RESCUE", "injured hiker", "mountain-rescue", ""),
        ("DROWNING", "child in the water", "drowning", ""),
        ("DROWNING", "", "drowning", ""),
        ("INFANT CHOKING", "", "choking", ""),
        ("POLICE OFFICER SHOT", "", "officer-shot", ""),
        ("GAS LEAK", "", "gas-leak", ""),
    ],
)
def test_a_procedures_own_words_and_alarms(phoenix, call, notes, expected, alarm):
    reading = phoenix.read(Page(f"CALL: {call}; ADDR: 12 Sample St; INFO: {notes}"))
    assert (reading.nature, reading.alarm) == (expected, alarm)


@pytest.mark.parametrize("name", ["south-lyon", "phoenix"])
def test_every_kind_reaches_a_nature_and_every_nature_its_name(name, south_lyon, phoenix):
    reader = south_lyon if name == "south-lyon" else phoenix
    natures = load_procedure(name).natures
    for each in natures:
        assert reader.read(Page("12 Sample St", nature=each)).nature == each
    for each in natures.keys() - {"unknown"}:
        assert reader.read(Page(f"CALL: {each}; ADDR: 12 Sample St")).nature == each
    for kind in KINDS:
        assert reader.read(Page("12 Sample St", nature=kind)).nature != "unknown", kind
