package limbic.tools.cli;

import java.io.IOException;
import java.util.OptionalDouble;
import limbic.firmware.config.Config;
import limbic.firmware.config.ConfigReader;
import limbic.firmware.config.MqttSpec;
import limbic.firmware.forecast.ForecastSpec;
import limbic.firmware.loop.Firmware;
import limbic.firmware.mqtt.Mqtt;
import limbic.firmware.text.Durations;
import limbic.firmware.text.ThrottledLog;
import limbic.firmware.text.Words;
import limbic.firmware.toml.TomlFile;
import limbic.hal.HardwareException;
import limbic.hal.linux.SystemClock;
import limbic.tools.demo.Demo;
import limbic.tools.report.DemoReport;
import limbic.tools.sim.World;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "demo", description = "Runs the firmware on a simulated house, faster than real time.")
final class DemoCommand extends Verb {
    private static final String ROW = "%4s  %10s  %10s  %9s  %8s  %12s  %14s  %13s  %11s%n";

    @Option(
            names = "--mqtt",
            paramLabel = "URL",
            description = "Publish to this broker too, such as tcp://127.0.0.1:1883.")
    @Nullable
    String brokerUrl;

    @Mixin
    ReportOption report;

    @Override
    void run() throws IOException, HardwareException {
        Config config = ConfigReader.read(TomlFile.parse(Configs.bundled("demo"), "demo"), World.signalNames());
        report.check(null);
        Demo demo = new Demo(config);
        Mqtt link = brokerUrl == null
                ? null
                : new Mqtt(
                        demo.firmware(),
                        MqttSpec.forDemo(brokerUrl),
                        new ThrottledLog(new SystemClock(), err()::println));
        if (link != null) {
            link.start();
        }
        DemoReport heard = new DemoReport(demo);
        out().printf("""
                A simulated house, read through a simulated ADS1115 for %d weeks. The firmware starts out knowing
                nothing. It forecasts the load, warns when the house alone may pass 3.3 kW for a quarter-hour, and
                cuts the car's charger to hold the billed quarter-hours under 5 kW.

                """, Demo.WEEKS);
        out().printf(
                        ROW,
                        "Week",
                        "Error (W)",
                        "Naive (W)",
                        "Overloads",
                        "Foreseen",
                        "Mean warning",
                        "False warnings",
                        "Unguarded (W)",
                        "Guarded (W)");
        try (Firmware firmware = demo.firmware()) {
            for (int number = 1; number <= Demo.WEEKS; number++) {
                Demo.Week week = demo.runWeek(event -> {
                    heard.on(event);
                    if (link != null) {
                        link.on(event);
                    }
                });
                OptionalDouble leadMillis =
                        week.leadsMillis().stream().mapToLong(Long::longValue).average();
                out().printf(
                                ROW,
                                number,
                                Math.round(week.modelRmse()),
                                Math.round(week.baselineRmse()),
                                week.overloads(),
                                week.leadsMillis().size(),
                                leadMillis.isPresent()
                                        ? Math.round(leadMillis.getAsDouble() / Durations.MINUTE) + " min"
                                        : "-",
                                week.falseWarnings(),
                                Math.round(week.unguardedPeak()),
                                Math.round(week.guardedPeak()));
            }
            ForecastSpec forecast = config.forecasts().get(0);
            out().println();
            out().printf(
                            "Error is the recent RMSE of forecasts up to %s ahead, over %s.%n",
                            Durations.format(forecast.horizon() * forecast.stepMillis()),
                            Words.count(firmware.cycles(), "cycle"));
        }
        out().println("Naive is the better of repeating the last value and repeating yesterday.");
        out().printf(
                        "Unguarded and guarded are the week's highest quarter-hour. The car got %.0f%% of its charge.%n",
                        100 * demo.charged());
        out().println("A surprise late in a quarter-hour can still pass the cap.");
        out().println("Most overloads come unforeseen, in real homes too: 'limbic backtest' tries your own history.");
        out().printf("%nThe alarms of the last day with a warning and an overload:%n%n");
        demo.lastDaysLog().forEach(line -> out().println("  " + line));
        report.write(heard::page);
        if (link != null) {
            link.close();
        }
    }
}
