package limbic.tools.sim;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import limbic.firmware.config.Config;
import limbic.firmware.signal.LocalCalendar;

/** Everything that a simulated sensor can see, by name. One seed always gives the same world. */
public final class World {
    private final House house;
    private final Pump pump;
    private final Map<String, Supplier<Signal>> signals = new LinkedHashMap<>();

    /** The chaotic signals take one step every {@code periodMillis}. */
    public World(long seed, ZoneId zone, long periodMillis) {
        LocalCalendar calendar = LocalCalendar.of(zone);
        house = new House(new Chance(seed), calendar);
        pump = new Pump(new Chance(seed), calendar);
        signals.put("house.power", () -> house::watts);
        signals.put("house.net", () -> time -> house.watts(time) - house.panelWatts(time));
        signals.put("house.panels", () -> house::panelWatts);
        signals.put("house.car", () -> house::carWatts);
        signals.put("house.fridge", () -> house::fridgeWatts);
        signals.put("house.outdoor", () -> house::outdoorCelsius);
        signals.put("pump.flow", () -> pump::litresAMinute);
        signals.put("pump.pressure", () -> pump::bar);
        signals.put("pump.current", () -> pump::amperes);
        signals.put("pump.temperature", () -> pump::celsius);
        signals.put("pump.room", () -> pump::roomCelsius);
        for (String name : Chaos.NAMES) {
            signals.put(name, () -> new SteppedSignal(Chaos.named(name), periodMillis));
        }
    }

    /** The world around a configuration's board. */
    public static World of(long seed, Config config) {
        return new World(seed, config.board().zone(), config.board().periodMillis());
    }

    public static List<String> signalNames() {
        return List.copyOf(new World(0, ZoneOffset.UTC, 1).signals.keySet());
    }

    /** One of the {@link #signalNames}, a number that never changes, or empty for no signal. */
    public Signal signal(String name) {
        Supplier<Signal> named = signals.get(name);
        if (named != null) {
            return named.get();
        }
        double constant = name.isEmpty() ? Double.NaN : Double.parseDouble(name);
        return epochMillis -> constant;
    }

    public House house() {
        return house;
    }

    public Pump pump() {
        return pump;
    }
}
