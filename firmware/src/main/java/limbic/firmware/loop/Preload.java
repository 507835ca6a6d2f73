package limbic.firmware.loop;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import limbic.firmware.alarm.FaultPolicy;
import limbic.firmware.alarm.Verdict;
import limbic.firmware.anomaly.Evidence;
import limbic.firmware.control.AlarmRequester;
import limbic.firmware.control.Basis;
import limbic.firmware.control.Motive;
import limbic.firmware.estimate.Lack;
import limbic.firmware.forecast.Scoreboard;
import limbic.firmware.forecast.model.Floats;
import limbic.firmware.forecast.model.Naive;
import limbic.firmware.learn.linear.Triangle;
import limbic.firmware.signal.GlitchFilter;
import limbic.hal.InputPin;
import limbic.hal.modbus.Reply;
import limbic.hal.protocol.Decoder;
import limbic.hal.protocol.DecryptedLine;
import limbic.hal.protocol.Obis;
import limbic.hal.protocol.X25;

/** Loads the classes that the loop would be the first to need, since that waits for the disk and allocates. */
public final class Preload {

    private static final List<Class<?>> CLASSES = List.of(
            Math.class,
            Float.class,
            Double.class,
            Arrays.class,
            System.class,
            Thread.class,
            LockSupport.class,
            ReentrantLock.class,
            Objects.class,
            Decoder.Outcome.class,
            Obis.class,
            X25.class,
            DecryptedLine.class,
            Reply.class,
            Integer.class,
            Long.class,
            Triangle.class,
            Lack.class,
            List.class,
            Map.class,
            AtomicBoolean.class,
            InputPin.Pull.class,
            Verdict.class,
            GlitchFilter.Outcome.class,
            Evidence.Standard.class,
            Command.Action.class,
            EventKind.class,
            AlarmRequester.class,
            Motive.class,
            Basis.class,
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
