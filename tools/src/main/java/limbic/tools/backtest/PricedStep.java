package limbic.tools.backtest;

import limbic.firmware.energy.EnergyTariff;

/** A quarter-hour of a history, as far as it had a reading and prices. Its sums are weighted by milliseconds. */
final class PricedStep {
    final long startMillis;
    final long[] runMillis;
    long millis;

    /** What the loads added to the bill, and the whole bill. */
    double loadsCost;

    double cost;
    private double net;
    private double importPrice;
    private double exportPrice;

    PricedStep(long startMillis, int loads) {
        this.startMillis = startMillis;
        runMillis = new long[loads];
    }

    void add(long more, double houseNet, double importNow, double exportNow) {
        millis += more;
        net += houseNet * (double) more;
        importPrice += importNow * (double) more;
        exportPrice += exportNow * (double) more;
    }

    /** The house's mean without the loads. */
    double net() {
        return net / (double) millis;
    }

    /** Of a kWh for a load, on top of the house and of other loads. */
    double price(double power, double others) {
        return EnergyTariff.priceOfLoad(
                power, net() + others, importPrice / (double) millis, exportPrice / (double) millis);
    }
}
