package limbic.firmware.energy;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import limbic.firmware.forecast.KnownAhead;
import limbic.firmware.text.Durations;

/**
 * What a kWh through the net meter costs and earns.
 *
 * @param meter the place of its sensor, on which export is negative
 * @param kilowattsPerUnit of that sensor
 */
public record EnergyTariff(int meter, double kilowattsPerUnit, Price importPrice, Price exportPrice, String currency) {
    /**
     * What a load costs for each kWh on top of the rest of the house: own = clamp(-net, 0, power) is export forgone.
     */
    public static double priceOfLoad(double power, double net, double importPrice, double exportPrice) {
        double own = Math.max(0, Math.min(-net, power));
        return importPrice + own / power * (exportPrice - importPrice);
    }

    /** Of a net power that holds for so long, from a time on. NaN without a price. */
    public double cost(double net, long epochMillis, double millis) {
        return (net > 0 ? importPrice : exportPrice).at(epochMillis) * net * kilowattsPerUnit * millis / Durations.HOUR;
    }

    /** The signals known ahead that are its prices. */
    public List<KnownAhead> signals() {
        return Stream.of(importPrice, exportPrice)
                .flatMap(price -> Stream.ofNullable(price.signal()))
                .toList();
    }

    public EnergyTariff suppliedBy(Function<String, KnownAhead> series) {
        return new EnergyTariff(
                meter, kilowattsPerUnit, importPrice.suppliedBy(series), exportPrice.suppliedBy(series), currency);
    }

    /** To the cent. */
    public String money(double amount) {
        return String.format(Locale.ROOT, "%.2f %s", Math.abs(amount) < 0.005 ? 0 : amount, currency)
                .strip();
    }
}
