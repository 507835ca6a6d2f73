package limbic.tools.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import limbic.firmware.api.Event;
import limbic.firmware.api.Service;
import limbic.firmware.config.Config;
import limbic.firmware.config.ConfigReader;
import limbic.firmware.config.MqttSpec;
import limbic.firmware.config.WebSpec;
import limbic.firmware.link.mqtt.Mqtt;
import limbic.firmware.link.web.Web;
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
final class DemoCommand extends BaseCommand {
    @Option(
            names = "--mqtt",
            paramLabel = "URL",
            description = "Publish to this broker too, such as tcp://127.0.0.1:1883.")
    @Nullable
    String brokerUrl;

    @Option(
            names = "--serve",
            paramLabel = "HOST:PORT",
            arity = "0..1",
            fallbackValue = "127.0.0.1:8080",
            description = "Then go on, and show the live page until stopped. The default is ${FALLBACK-VALUE}.")
    @Nullable
    String listen;

    @Mixin
    ReportOption report;

    @Override
    void run() throws IOException, HardwareException, InterruptedException {
        Config config = ConfigReader.read(TomlFile.parse(Configs.bundled("demo"), "demo"), World.signalNames());
        report.check(null);
        Demo demo = new Demo(config);
        ThrottledLog warnings = new ThrottledLog(new SystemClock(), err()::println);
        List<Service> services = new ArrayList<>();
        if (brokerUrl != null) {
            services.add(new Mqtt(demo.firmware(), MqttSpec.forDemo(brokerUrl), warnings));
        }
        if (listen != null) {
            // The house is made up, so there is nothing to hide.
            Web web = new Web(demo.firmware(), WebSpec.at(listen).madePublic(), warnings);
            web.listen();
            services.add(web);
        }
        services.forEach(Service::start);
        Event.Listener served = event -> services.forEach(service -> service.on(event));
        try {
            runWeeks(demo, served);
            if (listen != null) {
                out().println("\nThe house goes on at http://" + listen + "/, " + Demo.LIVE_SPEED
                        + " times faster than real time. Ctrl-C stops it.");
                demo.runOn(served);
            }
        } finally {
            demo.firmware().close();
        }
        for (Service service : services) {
            service.close();
        }
    }

    private void runWeeks(Demo demo, Event.Listener served) throws IOException {
        DemoReport heard = new DemoReport(demo);
        out().println(DemoText.opening());
        for (int number = 1; number <= Demo.WEEKS; number++) {
            Demo.Week week = demo.runWeek(event -> {
                heard.on(event);
                served.on(event);
            });
            out().println(DemoText.row(number, week));
        }
        out().println(DemoText.closing(demo));
        heard.stop();
        report.write(heard::page);
    }
}
