package limbic.firmware.control;

import java.util.List;
import limbic.firmware.energy.DemandCondition;
import limbic.firmware.energy.EnergyTariff;
import limbic.firmware.energy.Price;
import limbic.firmware.forecast.Forecast;
import limbic.firmware.forecast.model.Outlook;
import limbic.firmware.signal.Moment;
import limbic.firmware.text.Durations;

/** What is expected of each step ahead, the one in progress first: prices, the house's net power, and its cap. */
public final class Prospect {
    static final int STEPS = PlannerSpec.STEPS;
    static final long STEP_MILLIS = PlannerSpec.STEP_MILLIS;
    private static final int STEPS_A_DAY = (int) (Durations.DAY / STEP_MILLIS);
    private static final int QUANTILES = PlannerSpec.QUANTILES.size();

    /** Of the cap, that several loads and a busy house may fill while there is no meter. */
    private static final double UNSEEN_SHARE = 0.85;

    private static final double WHOLE = 0.97;
    private static final double USE_OF_A_PART = 0.35;

    public final double[] importPrices = new double[STEPS];
    public final double[] exportPrices = new double[STEPS];

    /** Of the loads that have been planned so far. */
    final double[] planned = new double[STEPS];

    private final float[][] net = new float[STEPS][QUANTILES];
    private final double[] caps = new double[STEPS];
    private final EnergyTariff tariff;
    private final Forecast forecast;
    private final DemandCondition[] demands;
    private final double[] meterUnitsPerUnit;
    private long firstMillis;

    private double usualImport;
    private Basis basis = Basis.NO_DATE;

    Prospect(EnergyTariff tariff, Forecast forecast, List<DemandCondition> demands) {
        this.tariff = tariff;
        this.forecast = forecast;
        this.demands = demands.toArray(DemandCondition[]::new);
        meterUnitsPerUnit = demands.stream()
                .mapToDouble(demand -> demand.sensor().wattsPerUnit() / 1000 / tariff.kilowattsPerUnit())
                .toArray();
    }

    /** What a plan could rest on now. */
    Basis basisAt(Moment now, double houseNet) {
        if (Double.isNaN(houseNet)) {
            return Basis.NO_METER;
        }
        if (!now.dated()) {
            return Basis.NO_DATE;
        }
        if (Double.isNaN(tariff.importPrice().at(now) + tariff.exportPrice().at(now))) {
            return Basis.NO_PRICES;
        }
        return leadOf(now.epochMillis()) < 0 ? Basis.NO_FORECAST : Basis.FORECAST;
    }

    /** The place in the outlook that is about a time, or past its end about the same time of day. Else -1. */
    private int leadOf(long epochMillis) {
        long lead = Math.floorDiv(epochMillis - forecast.lastStep().startMillis(), STEP_MILLIS) - 1;
        lead = lead == -1 ? 0 : lead >= STEPS ? lead - STEPS_A_DAY : lead;
        return lead < 0 || lead >= STEPS || Float.isNaN(forecast.outlook(0).expected()[(int) lead]) ? -1 : (int) lead;
    }

    void refresh(long nowMillis, Basis newBasis, double housesUsualImport) {
        usualImport = housesUsualImport;
        basis = newBasis;
        firstMillis = nowMillis - Math.floorMod(nowMillis, STEP_MILLIS);
        Outlook outlook = forecast.outlook(0);
        for (int step = 0; step < STEPS; step++) {
            long middleMillis = startMillis(step) + STEP_MILLIS / 2;
            importPrices[step] = priceAt(tariff.importPrice(), step, importPrices);
            exportPrices[step] = priceAt(tariff.exportPrice(), step, exportPrices);
            int lead = leadOf(middleMillis);
            for (int q = 0; q < QUANTILES; q++) {
                float quantile = lead < 0 ? 0 : outlook.quantile(q)[lead];
                net[step][q] = Float.isNaN(quantile) ? outlook.expected()[lead] : quantile;
            }
            planned[step] = 0;
            caps[step] = Double.POSITIVE_INFINITY;
            for (int d = 0; d < demands.length; d++) {
                caps[step] = Math.min(
                        caps[step], meterUnitsPerUnit[d] * demands[d].cap().at(middleMillis));
            }
        }
    }

    /** Where nothing says what it will be, it stays as it was. */
    private double priceAt(Price price, int step, double[] earlier) {
        double expected = price.expectedAt(startMillis(step) + STEP_MILLIS / 2);
        return Double.isNaN(expected) && step > 0 ? earlier[step - 1] : expected;
    }

    /** Of a kWh for a further load, as the mean over the quantiles. At the mean power, it would miss the sun's odds. */
    double price(int step, double power) {
        double sum = 0;
        for (float quantile : net[step]) {
            sum += EnergyTariff.priceOfLoad(power, quantile + planned[step], importPrices[step], exportPrices[step]);
        }
        return sum / QUANTILES;
    }

    /** Whether much of such a load is likely to come from the house's own power. */
    boolean isSunny(int step, double power) {
        return net[step][QUANTILES / 2] + planned[step] < -power / 4;
    }

    /** The share of a step for which the cap is expected to let a load run, beside the house and other loads. */
    double share(int step, double power, double others) {
        if (basis == Basis.NO_METER && caps[step] < Double.POSITIVE_INFINITY) {
            double busy = Math.max(net[step][QUANTILES - 1], usualImport);
            // Nothing can steer it, or say that the sun shines. One alone goes by the usual house, since its need comes
            // first.
            boolean safe = others == 0
                    ? power + usualImport <= caps[step]
                    : busy > 0 && busy + others + power <= UNSEEN_SHARE * caps[step];
            return safe ? 1 : 0;
        }
        double fits = 0;
        for (float quantile : net[step]) {
            fits += Math.max(0, Math.min(1, (caps[step] - quantile - others) / power)) / QUANTILES;
        }
        // Loads take turns, and a guard and the least times lose more of a part of a step the smaller it is.
        return fits >= WHOLE ? 1 : fits * (others > 0 ? fits / 2 : USE_OF_A_PART + fits / 2);
    }

    /** Now, even if the sun goes in. */
    boolean hasRoomFor(double power) {
        return power + Math.max(usualImport, net[0][QUANTILES - 1]) <= caps[0];
    }

    /** In the step in progress. */
    double cap() {
        return caps[0];
    }

    boolean hasACap() {
        return demands.length > 0;
    }

    public long startMillis(int step) {
        return firstMillis + step * STEP_MILLIS;
    }

    public Basis basis() {
        return basis;
    }
}
