package limbic.firmware.link.web;

import java.net.InetAddress;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Shares a fixed number of places, and the turns, fairly among addresses. It is for one thread. */
final class ClientQueues<T> {
    private final int places;

    /** The address that has waited longest for a turn comes first, and so does each one's oldest entry. */
    private final Map<InetAddress, List<T>> queues = new LinkedHashMap<>();

    ClientQueues(int places) {
        this.places = places;
    }

    /** Returns what had to make room: of the address with the most, an entry that is {@code spent}, else its oldest. */
    @Nullable
    T add(InetAddress address, T entry, Predicate<T> spent) {
        queues.computeIfAbsent(address, first -> new ArrayList<>()).add(entry);
        List<T> longest = List.of();
        int taken = 0;
        for (List<T> queue : queues.values()) {
            taken += queue.size();
            longest = queue.size() > longest.size() ? queue : longest;
        }
        if (taken <= places) {
            return null;
        }
        T dropped = longest.stream().filter(spent).findFirst().orElse(longest.get(0));
        longest.remove(dropped);
        queues.values().removeIf(List::isEmpty);
        return dropped;
    }

    /** The next entry that is {@code waiting}. It keeps its place, and its address goes behind all others. */
    @Nullable
    T takeTurn(Predicate<T> waiting) {
        for (Map.Entry<InetAddress, List<T>> queue : queues.entrySet()) {
            for (T entry : queue.getValue()) {
                if (waiting.test(entry)) {
                    queues.put(queue.getKey(), queues.remove(queue.getKey()));
                    return entry;
                }
            }
        }
        return null;
    }

    void removeIf(Predicate<T> ended) {
        queues.values().removeIf(queue -> queue.removeIf(ended) && queue.isEmpty());
    }
}
