"""Prometheus metrics. No label names a person, an address or a call."""

from prometheus_client import CollectorRegistry, Counter, Gauge, Histogram, ProcessCollector

_QUICK = (0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 5)
_SLOW = (0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60, 300)


class Metrics:
    def __init__(self) -> None:
        self.registry = registry = CollectorRegistry()
        ProcessCollector(registry=registry)
        self.inputs = Counter(
            "turnout_inputs",
            "Pages and messages received",
            ["channel", "result"],
            registry=registry,
        )
        self.input_seconds = Histogram(
            "turnout_input_seconds",
            "From receiving an input to committing its decisions",
            ["kind"],
            buckets=_QUICK,
            registry=registry,
        )
        self.messages = Counter(
            "turnout_messages", "Outgoing messages", ["channel", "result"], registry=registry
        )
        self.message_seconds = Histogram(
            "turnout_message_seconds",
            "From the moment of a message to the provider accepting it",
            ["channel", "priority"],
            buckets=_SLOW,
            registry=registry,
        )
        self.deadline_seconds = Histogram(
            "turnout_deadline_lateness_seconds",
            "From a deadline to committing its decisions",
            buckets=_QUICK,
            registry=registry,
        )
        self.waiting = Gauge(
            "turnout_outbox_waiting", "Messages not yet sent", ["channel"], registry=registry
        )
        self.channel_up = Gauge(
            "turnout_channel_up", "0 while a provider is failing", ["channel"], registry=registry
        )
        self.open_calls = Gauge("turnout_open_calls", "Calls that are open", registry=registry)
        self.leader = Gauge("turnout_leader", "1 if this process sends", registry=registry)
        self.healthy = Gauge("turnout_healthy", "1 while /healthz passes", registry=registry)
