"""Nodes that sense the plume go on alert and report faster."""

from copy import copy
from random import Random

import numpy as np
from simpy import Environment
from simpy.events import ProcessGenerator

from simulator.reports import DAY, HOUR
from simulator.wsn.field import Field
from simulator.wsn.mesh import Mesh
from simulator.wsn.plume import Plume
from simulator.wsn.scenario import Accident
from simulator.wsn.survey import Service, Surveyor

LONGEST_STEP = 600.0
STEP_SHARE = 0.02  # chosen: a step is this share of the plume's age, so that the time to detection is known to 2 %


class Emergency:
    def __init__(self, accident: Accident, field: Field, mesh: Mesh, normal_seconds: float, random: Random) -> None:
        self.accident, self.field, self.mesh, self.random = accident, field, mesh, random
        self.normal_seconds = normal_seconds
        self.plume = Plume(accident, field)
        self.service = Service()
        self.active = False
        self.detected_after: float | None = None  # seconds from the leak to the first alarm at a gateway
        self.widest = (0, copy(self.plume))  # the most nodes in the gas at once, and the plume at that moment
        self.sample_phase = np.array([random.random() for _ in mesh.nodes])
        self.last_sensed = np.full(len(mesh.nodes), -np.inf)
        self.on_alert = np.zeros(len(mesh.nodes), bool)

    @property
    def nodes_alerted(self) -> int:
        return int(np.isfinite(self.last_sensed).sum())

    def covers(self, time: float) -> bool:
        """Return whether a time of the run lies in the emergency, as far as it has unfolded."""
        return 0 <= time - self.accident.day * DAY <= self.plume.age

    def unfold(self, env: Environment, surveyor: Surveyor) -> ProcessGenerator:
        yield env.timeout(self.accident.day * DAY)
        self.active = True
        while self.plume.age < self.plume.lifetime or self.on_alert.any():
            step = min(max(1.0, STEP_SHARE * self.plume.age), LONGEST_STEP)
            yield env.timeout(step)
            surveyor.survey(self.service, step)
            self.plume.drift(step, self.random)
            self._sense(step)
            self._set_paces()
        self.active = False

    def _sense(self, step: float) -> None:
        age = self.plume.age
        sampled = (age / self.normal_seconds + self.sample_phase) % 1 < step / self.normal_seconds
        in_gas = self.plume.concentration(self.field.nodes) >= self.accident.threshold_mg_per_m3
        if in_gas.sum() >= self.widest[0] and age <= self.accident.hours * HOUR:
            self.widest = (int(in_gas.sum()), copy(self.plume))
        for number in np.flatnonzero(in_gas & (sampled | self.on_alert)).tolist():
            node = self.mesh.nodes[number]
            if node.up:
                self.last_sensed[number] = age
                if self.detected_after is None and self.random.random() < node.delivery():
                    self.detected_after = age

    def _set_paces(self) -> None:
        on_alert = self.plume.age - self.last_sensed < 60 * self.accident.alert_minutes
        for number in np.flatnonzero(on_alert != self.on_alert).tolist():
            seconds = self.accident.sample_seconds if on_alert[number] else self.normal_seconds
            self.mesh.set_pace(self.mesh.nodes[number], seconds)
        self.on_alert = on_alert
