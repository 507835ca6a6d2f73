package limbic.firmware.loop;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import limbic.firmware.alarm.DemandCondition;
import limbic.firmware.alarm.FaultPolicy;
import limbic.firmware.alarm.Reason;
import limbic.firmware.alarm.Verdict;
import limbic.firmware.anomaly.Evidence;
import limbic.firmware.forecast.Scoreboard;
import limbic.firmware.model.Floats;
import limbic.firmware.model.Naive;
import limbic.firmware.signal.GlitchFilter;
import limbic.hal.Board;
import limbic.hal.InputPin;
import limbic.hal.modbus.Reply;
import limbic.hal.protocol.Decoder;

/** Does beforehand what the JVM would otherwise do, and allocate for, on the loop thread. */
public final class Preload {
    /** A class is loaded by the thread that first needs it. */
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

    /**
     * C2 has the classes in a method's signature loaded. A buffer's methods name the first or, after Java 17, the
     * second.
     */
    private static final List<String> SIGNATURE_CLASSES =
            List.of("jdk.internal.misc.ScopedMemoryAccess$Scope", "jdk.internal.foreign.MemorySessionImpl");

    /** The firmware's packages, or classes, that the loop runs. */
    private static final List<String> HOT_PACKAGES = List.of(
            "learn",
            "persist",
            "signal",
            "model",
            "forecast",
            "anomaly",
            "alarm",
            "store",
            "loop",
            "service",
            "web.Recent");

    /** Those beyond Limbic's own whose methods the loop calls often. */
    private static final List<String> HOT_CLASSES = List.of(
            "java.lang.Math",
            "java.lang.StrictMath",
            "java.lang.Float",
            "java.lang.Double",
            "java.lang.Integer",
            "java.lang.Long",
            "java.lang.Enum",
            "java.lang.Object",
            "java.util.Arrays",
            "java.util.BitSet",
            "java.util.Objects",
            "java.util.ImmutableCollections$List12",
            "java.util.ImmutableCollections$ListN",
            "java.util.OptionalInt",
            "java.util.OptionalDouble",
            "java.util.concurrent.atomic.AtomicInteger",
            "java.util.concurrent.atomic.AtomicLong",
            "java.util.concurrent.locks.LockSupport",
            "java.util.concurrent.locks.ReentrantLock",
            "java.util.concurrent.locks.ReentrantLock$Sync",
            "java.util.concurrent.locks.AbstractQueuedSynchronizer",
            "java.nio.Buffer",
            "java.nio.ByteBuffer",
            "java.nio.HeapByteBuffer",
            "java.nio.DirectByteBuffer",
            "java.nio.FloatBuffer",
            "java.nio.DoubleBuffer",
            "com.pi4j.library.gpiod.internal.GpioD",
            "com.pi4j.library.gpiod.internal.GpioLine",
            "com.pi4j.library.gpiod.internal.GpioLineEvent",
            "com.pi4j.library.linuxfs.LinuxFile",
            "jdk.internal.misc.ScopedMemoryAccess",
            "jdk.internal.misc.Unsafe");

    private Preload() {}

    /** The {@link StringConstants} of the firmware, and of the packages of these classes. It takes a while. */
    public static void loopStrings(Class<?>... others) throws IOException {
        StringConstants.internAround(Board.class, List.of(Board.class.getPackageName()));
        StringConstants.internAround(
                Preload.class,
                HOT_PACKAGES.stream().map("limbic.firmware."::concat).toList());
        for (Class<?> other : others) {
            StringConstants.internAround(other, List.of(other.getPackageName()));
        }
        for (String name : HOT_CLASSES) {
            StringConstants.internOf(name);
        }
    }

    static void loopClasses() {
        for (Class<?> type : CLASSES) {
            try {
                Class.forName(type.getName());
            } catch (ClassNotFoundException e) {
                throw new IllegalStateException(e);
            }
        }
        for (String name : SIGNATURE_CLASSES) {
            // One that this Java lacks is passed over.
            Class.forName(Object.class.getModule(), name);
        }
    }
}
