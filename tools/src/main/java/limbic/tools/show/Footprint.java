package limbic.tools.show;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** The heap that an object of the firmware takes, with all that it holds, on a JVM with 4-byte references. */
public final class Footprint {
    private static final int OBJECT_HEADER_BYTES = 12;
    private static final int ARRAY_HEADER_BYTES = 16;
    private static final Map<Class<?>, Integer> BYTES =
            Map.of(boolean.class, 1, byte.class, 1, short.class, 2, char.class, 2, long.class, 8, double.class, 8);

    private Footprint() {}

    /** The JDK's own objects, which are few and small, are not followed. */
    public static long bytes(Object root) {
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Object> waiting = new ArrayDeque<>(List.of(root));
        long total = 0;
        for (Object next = waiting.poll(); next != null; next = waiting.poll()) {
            Class<?> type = next.getClass();
            if ((type.isArray() || (type.getName().startsWith("limbic.") && !type.isHidden())) && seen.add(next)) {
                long size = type.isArray() ? arrayBytes(next, waiting) : objectBytes(next, waiting);
                total += (size + 7) / 8 * 8;
            }
        }
        return total;
    }

    public static String format(long bytes) {
        return bytes < 10 << 20
                ? String.format(Locale.ROOT, "%,d KiB", (bytes + 1023) >> 10)
                : Math.round(bytes / 1048576.0) + " MiB";
    }

    private static long arrayBytes(Object array, Deque<Object> waiting) {
        if (array instanceof Object[] references) {
            Arrays.stream(references).filter(Objects::nonNull).forEach(waiting::add);
        }
        return ARRAY_HEADER_BYTES
                + (long) Array.getLength(array)
                        * BYTES.getOrDefault(array.getClass().getComponentType(), 4);
    }

    private static long objectBytes(Object object, Deque<Object> waiting) {
        long size = OBJECT_HEADER_BYTES;
        for (Class<?> type = object.getClass(); type.getName().startsWith("limbic."); type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                if (!Modifier.isStatic(field.getModifiers())) {
                    size += BYTES.getOrDefault(field.getType(), 4);
                    referent(field, object).ifPresent(waiting::add);
                }
            }
        }
        return size;
    }

    private static Optional<Object> referent(Field field, Object object) {
        try {
            field.setAccessible(true);
            return field.getType().isPrimitive() ? Optional.empty() : Optional.ofNullable(field.get(object));
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }
}
