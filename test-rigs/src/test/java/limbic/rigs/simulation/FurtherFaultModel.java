package limbic.rigs.simulation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Another sensor that fails under an acknowledged alarm must be announced. */
final class FurtherFaultModel {
    private final BoardModel board;

    /** For each sensor that failed while another had, when it did. */
    private final Map<Integer, Long> failures = new HashMap<>();

    private List<String> before = List.of();

    FurtherFaultModel(BoardModel board) {
        this.board = board;
    }

    /** Every cycle. Whether such a failure began after that time, and has outlasted the delay. */
    boolean isDue(Sight sight, long acknowledged, long delay) {
        boolean another = before.stream().anyMatch(health -> !health.matches("ok|waiting"));
        for (int s = 0; s < before.size(); s++) {
            if (!sight.hasFailed(s)) {
                failures.remove(s);
            } else if (another && before.get(s).equals("ok")) {
                failures.put(s, board.now);
            }
        }
        before = IntStream.range(0, board.setup.sensors().size())
                .mapToObj(sight::health)
                .toList();
        return failures.values().stream().anyMatch(at -> at > acknowledged && board.now - at >= delay);
    }
}
