package limbic.firmware.config;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import limbic.firmware.alarm.Arming;
import limbic.firmware.alarm.Trigger;
import limbic.firmware.energy.DemandTrigger;
import limbic.firmware.forecast.KnownAhead;
import limbic.firmware.forecast.Timetable;
import limbic.firmware.toml.Section;

/** Reads an alarm's {@code during} and {@code while}. */
record ArmingReader(BoardSpec board, List<String> sensors, List<KnownAhead> known) {
    /** For a demand alarm, {@code during} is the billed hours, which its tariff holds. */
    Arming read(Section alarm, Trigger trigger) {
        Optional<KnownAhead> during = trigger instanceof DemandTrigger ? Optional.empty() : during(alarm, known);
        if (during.isPresent() && !board.dated()) {
            alarm.problem("during", "a schedule needs the date, and clock under [board] is \"none\"");
        }
        int sensor = alarm.has("while") ? alarm.reference("while", "sensor", sensors) : Section.UNRESOLVED;
        return new Arming(during, sensor == Section.UNRESOLVED ? OptionalInt.empty() : OptionalInt.of(sensor));
    }

    static Optional<KnownAhead> during(Section alarm, List<KnownAhead> known) {
        List<KnownAhead> schedules =
                known.stream().filter(Timetable.class::isInstance).toList();
        List<String> names = schedules.stream().map(KnownAhead::name).toList();
        int place = alarm.has("during") ? alarm.reference("during", "schedule", names) : Section.UNRESOLVED;
        return place == Section.UNRESOLVED ? Optional.empty() : Optional.of(schedules.get(place));
    }
}
