package limbic.hal.modbus;

import java.util.List;
import limbic.hal.ModbusClient;
import limbic.hal.MonotonicClock;
import limbic.hal.device.Poller;
import limbic.hal.device.SharedReadings;
import org.jspecify.annotations.Nullable;

/** Reads every unit on a line or connection. All of those that are dead together cost a round one time-out. */
public final class ModbusRound implements Poller.Round {
    private final ModbusClient client;
    private final MonotonicClock clock;
    private final ModbusUnit[] units;

    public ModbusRound(
            ModbusClient client,
            MonotonicClock clock,
            List<ModbusChannel> channels,
            int longestRequest,
            long timeoutMillis) {
        this.client = client;
        this.clock = clock;
        units = channels.stream()
                .map(ModbusChannel::unit)
                .distinct()
                .map(unit -> new ModbusUnit(unit, channels, longestRequest, timeoutMillis * 1_000_000))
                .toArray(ModbusUnit[]::new);
    }

    @Override
    public void fetch(SharedReadings readings) {
        long startNanos = clock.nanos();
        for (ModbusUnit unit : units) {
            if (!unit.isDead() && unit.retryNanos() <= clock.nanos()) {
                unit.fetch(client, readings, clock);
            }
        }
        for (int revived = 0; revived < units.length; revived++) {
            ModbusUnit unit = longestDead();
            if (unit == null || unit.retryNanos() > startNanos || !unit.fetch(client, readings, clock)) {
                return;
            }
        }
    }

    private @Nullable ModbusUnit longestDead() {
        ModbusUnit longest = null;
        for (ModbusUnit unit : units) {
            if (unit.isDead() && (longest == null || unit.retryNanos() < longest.retryNanos())) {
                longest = unit;
            }
        }
        return longest;
    }

    @Override
    public void close() {
        client.close();
    }
}
