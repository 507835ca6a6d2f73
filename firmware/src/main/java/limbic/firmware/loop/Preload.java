package limbic.firmware.loop;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.concurrent.locks.LockSupport;
import limbic.firmware.alarm.DemandCondition;
import limbic.firmware.alarm.FaultPolicy;
import limbic.firmware.alarm.Reason;
import limbic.firmware.alarm.Verdict;
import limbic.firmware.anomaly.Evidence;
import limbic.firmware.forecast.Scoreboard;
import limbic.firmware.model.Floats;
import limbic.firmware.model.Naive;
import limbic.firmware.signal.GlitchFilter;
import limbic.hal.InputPin;
import limbic.hal.modbus.Reply;
import limbic.hal.protocol.Decoder;

/** Loading a class allocates on the thread that first needs it. These would otherwise be first needed by the loop. */
final class Preload {
    private static final List<Class<?>> CLASSES = List.of(
            Math.class,
            Float.class,
            Double.class,
            Arrays.class,
            System.class,
            Thread.class,
            LockSupport.class,
            Decoder.Outcome.class,
            Reply.class,
            Integer.class,
            List.class,
            InputPin.Pull.class,
            Verdict.class,
            GlitchFilter.Outcome.class,
            Evidence.Standard.class,
            Reason.class,
            DemandCondition.class,
            OptionalInt.class,
            OptionalDouble.class,
            FaultPolicy.class,
            Naive.class,
            Floats.class,
            Scoreboard.Entry.class);

    private Preload() {}

    static void loopClasses() {
        for (Class<?> type : CLASSES) {
            try {
                Class.forName(type.getName());
            } catch (ClassNotFoundException e) {
                throw new IllegalStateException(e);
            }
        }
    }
}
