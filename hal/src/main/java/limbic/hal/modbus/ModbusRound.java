package limbic.hal.modbus;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import limbic.hal.ModbusClient;
import limbic.hal.MonotonicClock;
import limbic.hal.device.Poller;
import limbic.hal.device.RemoteSwitch;
import limbic.hal.device.SharedReadings;
import org.jspecify.annotations.Nullable;

/** Reads every unit on a line or connection. All of those that are dead together cost a round one time-out. */
public final class ModbusRound implements Poller.Round {
    private static final int LAST_ATTEMPTS = 3;

    private final ModbusClient client;
    private final MonotonicClock clock;
    private final ModbusUnit[] units;
    private final List<Map.Entry<ModbusSwitch, RemoteSwitch>> switches = new ArrayList<>();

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

    /** Before its first turn. */
    public void serve(ModbusSwitch place, RemoteSwitch remote) {
        switches.add(Map.entry(place, remote));
    }

    /** One that fails ends the turn and goes last, so that it keeps neither the others nor the sensors waiting. */
    @Override
    public boolean send() {
        for (int s = 0; s < switches.size(); s++) {
            if (!switches.get(s).getKey().attend(client, switches.get(s).getValue(), clock)) {
                switches.add(switches.remove(s));
                break;
            }
        }
        return !switches.isEmpty();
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
        // A frame that noise has spoiled must not leave a heater on.
        for (int attempt = 0; attempt < LAST_ATTEMPTS; attempt++) {
            switches.stream().filter(each -> !each.getValue().isDelivered()).forEach(each -> {
                each.getValue().lose();
                each.getKey().attend(client, each.getValue(), clock);
            });
        }
        client.close();
    }
}
