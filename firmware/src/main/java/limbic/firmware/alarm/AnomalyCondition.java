package limbic.firmware.alarm;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import limbic.firmware.anomaly.wear.Shift;
import limbic.firmware.anomaly.wear.Shifts;
import limbic.firmware.anomaly.wear.WearWatch;
import limbic.firmware.learn.State;
import limbic.firmware.signal.Moment;
import limbic.firmware.signal.ReadingGroup;
import limbic.firmware.signal.SensorSpec;
import limbic.firmware.state.Part;
import limbic.firmware.state.Persistent;

/** Is met by a sudden fault or by a lasting shift. While one stands, the other is a further fault. */
final class AnomalyCondition implements Condition, Persistent {
    private final AnomalyTrigger spec;
    private final int[] places;
    private final List<SensorSpec> watched;
    private final String modeName;
    private final SuddenFaults sudden;
    private final WearWatch wear;
    private final Shifts shifts;
    private final EchoLevel echo;

    /** Whether this cycle shows a sudden fault. */
    private boolean met;

    /** Whether a sudden fault has been announced, and has not ended. */
    private boolean suddenStands;

    private double score = Double.NaN;

    AnomalyCondition(AnomalyTrigger spec, Trigger.Sources sources) {
        this.spec = spec;
        places = spec.sensors().stream().mapToInt(Integer::intValue).toArray();
        watched = spec.sensors().stream()
                .map(place -> sources.sensors().get(place).spec())
                .toList();
        modeName = spec.mode()
                .map(mode -> "\t" + sources.sensors().get(mode.sensor()).spec().name())
                .orElse("");
        sudden = new SuddenFaults(spec, sources);
        wear = new WearWatch(
                watched,
                places.length,
                sources.calendar(),
                spec.periodMillis(),
                spec.learnSamples() * spec.periodMillis(),
                spec.sensitivity());
        shifts = wear.shifts();
        echo = new EchoLevel(spec.periodMillis());
    }

    @Override
    public Verdict evaluate(Moment now, boolean active, Finding finding) {
        if (spec.dated()) {
            wear.advance(now);
        }
        Shift shift = shifts.standing();
        suddenStands = active && (suddenStands || shift.sensor == Shift.NOBODY);
        Verdict verdict = sudden.evaluate(now, suddenStands, finding);
        met = verdict == Verdict.MET;
        if (spec.dated() && sudden.runs()) {
            wear.sample(sudden.values(), met);
        }
        finding.shift().sensor = Shift.NOBODY;
        score = verdict == Verdict.LEARNING ? Double.NaN : finding.value();
        if (shift.sensor != Shift.NOBODY) {
            weigh(shift, verdict, finding);
            return Verdict.MET;
        }
        if (verdict.isKnown()) {
            echo.add(score);
        }
        return verdict;
    }

    /** A shift says more than a sudden fault that only echoes it, and less than any other. */
    private void weigh(Shift shift, Verdict verdict, Finding finding) {
        boolean echoes = met && shifts.involves(sudden.cause()) && !echo.isOutdoneBy(score);
        met &= !echoes;
        suddenStands &= !echoes && verdict != Verdict.CLEAR && verdict != Verdict.LEARNING;
        if (!met && verdict.isKnown()) {
            echo.add(score);
        }
        if (!met || (suddenStands && shifts.hasNews())) {
            finding.set(shift.score, places[shift.sensor], Finding.NO_LEAD);
            finding.shift().copy(shift);
            score = shift.score;
        }
        if (!met && !suddenStands) {
            sudden.blame(shift.sensor);
        }
    }

    @Override
    public boolean hasAFurtherFault() {
        return shifts.hasNews() || (suddenStands ? sudden.hasAFurtherFault() : met);
    }

    /** Where both are news, the sudden fault is told first. */
    @Override
    public void announce() {
        if (!met || suddenStands) {
            shifts.announce();
        }
        if (met) {
            sudden.announce();
            suddenStands = true;
        }
    }

    @Override
    public double expected(int place) {
        return sudden.expected(place);
    }

    @Override
    public List<ReadingGroup> readings(String name) {
        List<ReadingGroup> groups = new ArrayList<>(List.of(AnomalyReadings.ofAlarm(name, () -> score)));
        IntStream.range(0, places.length)
                .forEach(s -> groups.add(AnomalyReadings.ofSensor(
                        watched.get(s), () -> sudden.expected(s), () -> shifts.size(s), () -> shifts.slope(s))));
        return groups;
    }

    @Override
    public OptionalLong learnMillis() {
        return OptionalLong.of(spec.learnSamples() * spec.periodMillis());
    }

    /** A sudden fault that is now normal would otherwise come back as a lasting shift. */
    @Override
    public void acceptAsNormal() {
        sudden.acceptAsNormal();
        if (met || shifts.standing().sensor != Shift.NOBODY) {
            wear.forget();
        }
    }

    /** The relations, what all sensors share, and each one's own. Only the first is lost when a sensor is added. */
    @Override
    public List<Part> learned(String owner) {
        String heading = "\t" + owner + "\t" + spec.learnSamples() + "\t" + spec.periodMillis() + modeName;
        List<String> lines = watched.stream()
                .map(sensor -> "\n" + sensor.name() + "\t" + sensor.unit())
                .toList();
        List<Part> parts = new ArrayList<>();
        parts.add(new Part("anomaly" + heading + String.join("", lines), this));
        parts.add(Part.pieceOf(this, "hours" + heading, state -> {
            sudden.exchangeTimes(state);
            wear.exchange(state);
            echo.exchange(state);
            suddenStands = state.exchange(suddenStands);
        }));
        IntStream.range(0, lines.size())
                .forEach(s -> parts.add(Part.pieceOf(this, "watch" + heading + lines.get(s), state -> {
                    sudden.exchangeSensor(state, s);
                    wear.exchange(state, s);
                })));
        return parts;
    }

    @Override
    public int revision() {
        return 3;
    }

    @Override
    public void exchange(State state, int revision) {
        sudden.exchange(state, revision);
    }

    @Override
    public void migrate(int fromRevision) {
        if (fromRevision == 1) {
            sudden.migrate();
        }
    }
}
