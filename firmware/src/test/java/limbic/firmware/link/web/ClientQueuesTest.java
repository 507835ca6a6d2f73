package limbic.firmware.link.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** An entry's first letter stands for its address, and a full stop marks one that is spent. */
class ClientQueuesTest {
    private final ClientQueues<String> queues = new ClientQueues<>(5);

    /** Returns what was displaced. */
    private List<String> add(String... entries) throws UnknownHostException {
        List<String> displaced = new ArrayList<>();
        for (String entry : entries) {
            InetAddress address = InetAddress.getByAddress(new byte[] {10, 0, 0, (byte) entry.charAt(0)});
            String dropped = queues.add(address, entry, other -> other.endsWith("."));
            if (dropped != null) {
                displaced.add(dropped);
            }
        }
        return displaced;
    }

    @Test
    void theAddressWithTheMostLosesItsOldestWhoeverComes() throws Exception {
        assertThat(add("b1", "a1", "a2", "a3", "a4")).isEmpty();
        assertThat(add("a5", "c1", "a6")).containsExactly("a1", "a2", "a3");
    }

    @Test
    void itLosesWhatIsSpentFirst() throws Exception {
        assertThat(add("a1", "a2", "a3.", "a4", "a5", "a6")).containsExactly("a3.");
    }

    @Test
    void amongEqualsTheNewcomerStays() throws Exception {
        assertThat(add("a1", "b1", "c1", "d1", "e1", "f1", "g1")).containsExactly("a1", "b1");
    }

    @Test
    void whatHasEndedFreesItsPlace() throws Exception {
        add("a1", "a2", "a3", "b1", "b2");
        queues.removeIf(entry -> entry.endsWith("1"));
        assertThat(add("c1", "c2")).isEmpty();
    }

    @Test
    void addressesTakeTurnsHoweverManyOneHasWaiting() throws Exception {
        add("a1", "a2", "a3", "b1", "b2");
        List<String> served = new ArrayList<>();
        for (int turn = 0; turn < 6; turn++) {
            served.add(queues.takeTurn(entry -> !served.contains(entry)));
        }
        assertThat(served).containsExactly("a1", "b1", "a2", "b2", "a3", null);
    }
}
