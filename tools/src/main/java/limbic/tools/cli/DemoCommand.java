package limbic.tools.cli;

import java.io.IOException;
import limbic.firmware.config.Config;
import limbic.firmware.config.ConfigReader;
import limbic.firmware.config.MqttSpec;
import limbic.firmware.mqtt.Mqtt;
import limbic.firmware.text.ThrottledLog;
import limbic.firmware.toml.TomlFile;
import limbic.hal.HardwareException;
import limbic.hal.linux.SystemClock;
import limbic.tools.demo.Demo;
import limbic.tools.demo.DemoText;
import limbic.tools.report.DemoReport;
import limbic.tools.sim.World;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "demo", description = "Runs the firmware on a simulated house, faster than real time.")
final class DemoCommand extends Verb {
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
        out().println(DemoText.opening());
        try {
            for (int number = 1; number <= Demo.WEEKS; number++) {
                Demo.Week week = demo.runWeek(event -> {
                    heard.on(event);
                    if (link != null) {
                        link.on(event);
                    }
                });
                out().println(DemoText.row(number, week));
            }
            out().println(DemoText.closing(demo));
        } finally {
            demo.firmware().close();
        }
        report.write(heard::page);
        if (link != null) {
            link.close();
        }
    }
}
