import pytest

from core.pages.page import Page


@pytest.mark.parametrize(
    ("condition", "text", "holds"),
    [
        ("no-smoke-or-fire", "fire alarm 2200 Hazel St caller reports no smoke or fire", True),
        ("no-smoke-or-fire", "fire alarm 2200 Hazel St no fire or smoke", True),
        ("no-smoke-or-fire", "fire alarm 2200 Hazel St, no smoke, no fire", True),
        ("no-smoke-or-fire", "fire alarm 2200 Hazel St, doesn't see any smoke", True),
        ("no-smoke-or-fire", "fire alarm 2200 Hazel St no smoke or flames", True),
        ("no-smoke-or-fire", "fire alarm 2200 Hazel St no smoke showing", True),
        ("no-smoke-or-fire", "fire alarm 2200 Hazel St, no contact with anyone", False),
        ("no-smoke-or-fire", "fire alarm 2200 Hazel St, no smoke detector upstairs", False),
        ("no-smoke-or-fire", "fire alarm 2200 Hazel St, unknown if smoke or fire", False),
        ("wire-hazard", "wires down 300 Larch St arcing", True),
        ("wire-hazard", "wires down across the roadway at 300 Larch St", True),
        ("wire-hazard", "wires down 300 Larch St, on fire", True),
        ("wire-hazard", "wires down across Pontiac Trail", True),
        ("wire-hazard", "wires down 300 Larch St not arcing but across the road", True),
        ("wire-hazard", "wires down 300 Larch St across the road, not arcing", True),
        ("wire-hazard", "wires down 300 Larch St not arcing", False),
        ("wire-hazard", "wires down 300 Larch St no arcing or sparking", False),
        ("wire-hazard", "wires down 300 Larch St not arcing, not in the road", False),
        ("wire-hazard", "wires down 300 Larch St not arcing or across the road", False),
        ("wire-hazard", "wires down 300 Larch St no flames", False),
        ("wire-hazard", "wires down on Ten Mile Road", False),
        ("wire-hazard", "wires down at 31 Burning Bush Rd", False),
        ("ambulance-normal", "medical 18 Cedar St HVA is responding normal traffic", True),
        ("ambulance-normal", "medical 18 Cedar St hva running normal", True),
        ("ambulance-normal", "medical 18 Cedar St ambulance going non-emergency", True),
        ("ambulance-normal", "medical 18 Cedar St breathing normal", False),
        ("ambulance-normal", "medical 18 Cedar St HVA not responding normal traffic", False),
        ("ambulance-normal", "medical 18 Cedar St HVA advised breathing normal", False),
        ("off-road", "medical on the rail trail, ankle injury", True),
        ("off-road", "medical at McHattie Park", True),
        ("off-road", "medical at 300 Dorothy St, McHattie Park", True),
        ("off-road", "medical at 1000 N Lafayette football field", True),
        ("off-road", "medical at 12 Park St", False),
        ("off-road", "medical at 5100 Maple Trl", False),
        ("off-road", "medical at 5100 Pontiac Trail", False),
        ("off-road", "medical at 410 Park", False),
        ("off-road", "medical at 7 Oak St in the trailer park", False),
        ("unsafe-scene", "cpr in progress 7 Oak St, scene not secure", True),
        ("unsafe-scene", "suicidal subject not breathing 7 Oak St", True),
        ("unsafe-scene", "medical 7 Oak St, stage 4 cancer, no weapons", False),
        ("roadway", "chest pain I-17 NB MM 287", True),
        ("roadway", "chest pain at 4400 N US 31", False),
        ("lyon-township", "mutual aid to Lyon Twp, 5100 Maple Trl", True),
        ("lyon-township", "mutual aid 5100 Maple Trl, LYON TOWNSHIP", True),
        ("lyon-township", "South Lyon township mutual aid 5100 Maple Trl", False),
        ("box-alarm", "mutual aid Lyon Twp box alarm 5100 Maple Trl", True),
        ("box-alarm", "mutual aid Lyon Twp box truck fire 5100 Maple Trl", False),
        ("structure-fire", "mutual aid barn fire 5100 Maple Trl", True),
        ("structure-fire", "mutual aid grass fire 5100 Maple Trl", False),
        ("station-83", "station coverage at Green Oak Station 83", True),
    ],
)
def test_what_a_page_says(south_lyon, condition, text, holds):
    assert (condition in south_lyon.read(Page(text)).conditions) is holds


@pytest.mark.parametrize(
    ("request_", "requested"),
    [
        ("requests engine and manpower", ("engine",)),
        ("requests 2 engines and a ladder", ("engine", "engine", "ladder")),
        ("needs two engines", ("engine", "engine")),
        ("requesting Ladder 7-1 and E72", ("L71", "E72")),
        ("requests an aerial and a rescue", ("ladder", "rescue")),
        ("requests a tanker", ()),
        ("requests an engine, no ladder", ("engine",)),
        ("requests manpower for a water rescue", ()),
        ("requests 1 engine 1 ladder", ("engine", "ladder")),
        ("requests an engine, engine to stage", ("engine",)),
    ],
)
def test_what_mutual_aid_asks_for(south_lyon, request_, requested):
    reading = south_lyon.read(Page(f"Mutual aid, Green Oak {request_} at 5100 Maple Trl"))
    assert reading.requested == requested
    assert request_ in reading.notes


def test_a_list_of_units_on_an_ordinary_call_is_no_request(south_lyon):
    assert south_lyon.read(Page("CAR FIRE|9 QUINCE RD|E72")).requested == ()
