package limbic.tools.papers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import limbic.firmware.forecast.Models;
import limbic.firmware.forecast.model.Settings;
import limbic.tools.fit.Examples;
import limbic.tools.fit.Fitter;
import limbic.tools.sim.Chaos;

/** Table 2 of the paper that compares COPSO-SMN with ANFIS. The neuron's published figure is its best swarm's. */
final class NeuronStudy {
    private static final String FURNACE = "box-jenkins-gas-furnace.csv";

    /** The paper drops "the initial transients", and does not say how many. */
    private static final int TRANSIENT = 100;

    private final List<Outcome> outcomes = new ArrayList<>();

    private NeuronStudy() {}

    static Study run(DataFolder data) {
        NeuronStudy study = new NeuronStudy();
        data.column("mackey-glass.csv", "x").ifPresent(values -> study.mackeyGlass(values, Outcome.Provenance.SAME));
        study.mackeyGlass(Chaos.series("mackey-glass", 1201), Outcome.Provenance.REGENERATED);
        data.column(FURNACE, "co2_percent")
                .ifPresent(co2 ->
                        study.furnace(co2, data.column(FURNACE, "gas_rate").orElseThrow()));
        data.column("eeg-bonn-z001.csv", "eeg_uv")
                .ifPresent(eeg -> study.add(
                        "EEG",
                        Outcome.Provenance.STAND_IN,
                        Protocol.lagged(Protocol.unit(DataFolder.atLeast(1508, eeg, "EEG")), 1, 2, 4, 8),
                        750,
                        750,
                        0.5618,
                        0.2189));
        return new Study(
                "Multiplicative neuron and ANFIS (the COPSO-SMN paper): test NRMSE",
                "Fitted on the first part and frozen for the second. Scaled by the whole range, which"
                        + " looks ahead.",
                study.outcomes);
    }

    private void mackeyGlass(double[] values, Outcome.Provenance provenance) {
        double[] settled =
                Arrays.copyOfRange(DataFolder.atLeast(1100, values, "Mackey-Glass"), TRANSIENT, values.length);
        add(
                "Mackey-Glass",
                provenance,
                Protocol.lagged(Protocol.unit(settled), 1, 7, 13, 19),
                450,
                500,
                0.3243,
                0.0064);
    }

    private void furnace(double[] co2, double[] gas) {
        double[] y = Protocol.unit(DataFolder.atLeast(284, co2, "the furnace"));
        double[] u = Protocol.unit(DataFolder.atLeast(y.length, gas, "the furnace"));
        Examples all = new Examples();
        for (int k = 4; k < y.length; k++) {
            all.add(Examples.floats(y[k - 1], u[k - 4]), (float) y[k]);
        }
        add("Box-Jenkins", Outcome.Provenance.SAME, all, 140, 140, 0.3390, 0.0640);
    }

    private void add(
            String series,
            Outcome.Provenance provenance,
            Examples all,
            int trained,
            int tested,
            double neuron,
            double anfis) {
        Examples test = all.range(trained, trained + tested);
        // The paper's least squares are not regularised.
        for (Settings settings :
                List.of(new Settings(Models.named("smn")), new Settings(Models.named("anfis")).with("ridge", "1e-6"))) {
            String model = settings.model().id();
            outcomes.add(Outcome.of(
                    series,
                    model,
                    provenance,
                    model.equals("smn") ? neuron : anfis,
                    Protocol.score(Fitter.train(settings, all.range(0, trained)), test, false)
                            .get(0)
                            .nrmse(),
                    Protocol.naive(test, 0).nrmse()));
        }
    }
}
