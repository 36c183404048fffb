"""What incident command does by itself, after every step."""

from core.command import post, prompting, scene
from core.command.entries import note_other_words
from core.command.roll_call import watch_roll_call
from core.command.staging import brief_latecomers, direct_arrivals
from core.command.triage import watch_immediates
from core.response.call import Call
from core.step import Step


def watch_incident(step: Step, call: Call) -> None:
    incident, procedure = call.incident, step.procedure
    if not incident.entered and not call.on_scene:
        if not any(each.onscene_at for each in call.assignments):
            return
    note_other_words(step, call)
    if incident.commander is not None and step.member(incident.commander).retired:
        post.terminate(step, call, None)
    if procedure.command:
        post.establish_on_arrival(step, call)
    scene.note_departures(step, call)
    direct_arrivals(step, call)
    brief_latecomers(step, call)
    watch_roll_call(step, call)
    watch_immediates(step, call)
    if incident.holder:
        prompting.prompt_command(step, call)
        post.introduce(step, call)
    if procedure.patients and not incident.post.ended_at:
        prompting.prompt_for_patients(step, call)
