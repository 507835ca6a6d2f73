package limbic.firmware.loop;

import java.util.Arrays;
import limbic.firmware.alarm.Alarm;
import limbic.firmware.alarm.AlarmState;
import limbic.firmware.alarm.Finding;
import limbic.firmware.forecast.Forecast;
import limbic.firmware.signal.Health;
import limbic.firmware.signal.Moment;
import limbic.firmware.signal.Sensor;

/** Posts an event for what has changed in a pipeline since it was last reported, and has it saved. */
final class Changes {
    final UrgentChanges urgent;

    private final Sensor[] sensors;
    private final Alarm[] alarms;
    private final EventRing events;

    /** Who has changed each alarm since it was last reported, or nothing. */
    private final String[] actors;

    private final Health[] reportedHealth;
    private final boolean[] reportedBackwards;
    private final AlarmState[] reportedStates;
    private final boolean[] askedFor;

    Changes(Sensor[] sensors, Alarm[] alarms, int outputCount, EventRing events) {
        this.sensors = sensors;
        this.alarms = alarms;
        this.events = events;
        urgent = new UrgentChanges(sensors.length, alarms.length, outputCount);
        actors = new String[alarms.length];
        reportedHealth = new Health[sensors.length];
        reportedBackwards = new boolean[sensors.length];
        reportedStates = new AlarmState[alarms.length];
        askedFor = new boolean[alarms.length];
        Arrays.fill(actors, "");
        Arrays.fill(reportedHealth, Health.OK);
        Arrays.fill(reportedStates, AlarmState.NORMAL);
    }

    void reportSensors(Moment now) {
        for (int s = 0; s < sensors.length; s++) {
            Health health = sensors[s].health();
            // A residual only fails with a sensor that has said so itself.
            if (health != reportedHealth[s]
                    && (health == Health.OK || health.failed())
                    && !sensors[s].spec().isResidual()) {
                reportedHealth[s] = health;
                urgent.sensor(s, now);
                EventSlot event = events.claim(EventKind.SENSOR, now, s, sensors[s].bestValue());
                event.health = health;
                events.publish(event);
            }
            if (sensors[s].runsBackwards() && !reportedBackwards[s]) {
                events.post(EventKind.BACKWARDS, now, s, 0);
            }
            reportedBackwards[s] = sensors[s].runsBackwards();
        }
    }

    void reportMoves(Moment now, int place, Forecast forecast) {
        for (int signal = forecast.takeMoved(); signal != Forecast.NO_SIGNAL; signal = forecast.takeMoved()) {
            EventSlot event = events.claim(EventKind.MOVED, now, place, forecast.newMean(signal));
            event.signal = signal;
            events.publish(event);
        }
    }

    void noteActor(int alarm, String actor) {
        actors[alarm] = actor;
    }

    void askForState(int alarm) {
        askedFor[alarm] = true;
    }

    void reportAlarms(Moment now) {
        for (int a = 0; a < alarms.length; a++) {
            reportAlarm(now, a);
        }
    }

    void reportAlarm(Moment now, int a) {
        if (alarms[a].takeNews()
                || alarms[a].state() != reportedStates[a]
                || (askedFor[a] && !alarms[a].isStarting())) {
            askedFor[a] = false;
            reportedStates[a] = alarms[a].state();
            urgent.alarm(a, reportedStates[a], now);
            Finding finding = alarms[a].finding();
            EventSlot event = events.claim(EventKind.ALARM, now, a, finding.value());
            event.state = reportedStates[a];
            event.disarmed = !alarms[a].isArmed() && !alarms[a].stands();
            event.name = actors[a];
            actors[a] = "";
            event.finding.copy(finding);
            event.health = sensors[finding.sensor()].health();
            events.publish(event);
        }
    }
}
