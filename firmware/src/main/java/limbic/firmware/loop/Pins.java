package limbic.firmware.loop;

import java.util.ArrayList;
import java.util.List;
import limbic.firmware.config.Config;
import limbic.firmware.control.Arbiter;
import limbic.firmware.control.OutputSpec;
import limbic.firmware.signal.Moment;
import limbic.firmware.text.Words;
import limbic.hal.Board;
import limbic.hal.HardwareException;
import limbic.hal.OutputPin;
import limbic.hal.Port;
import limbic.hal.device.RemoteSwitch;

/** The output pins and the acknowledge buttons. */
final class Pins implements Port {
    private final DrivenPin[] outputs;
    private final Button[] buttons;
    private final Heartbeat[] heartbeats;
    private final Pipeline pipeline;
    private final List<Port> ports;

    private Pins(List<Port> ports, Pipeline pipeline) {
        this.ports = ports;
        this.pipeline = pipeline;
        outputs = ports.stream().filter(DrivenPin.class::isInstance).toArray(DrivenPin[]::new);
        buttons = ports.stream().filter(Button.class::isInstance).toArray(Button[]::new);
        heartbeats = ports.stream().filter(Heartbeat.class::isInstance).toArray(Heartbeat[]::new);
    }

    /** Claims every pin, the outputs last and at their safe levels. */
    static Pins open(Config config, Board board, Pipeline pipeline) throws HardwareException {
        List<Port> ports = new ArrayList<>();

        String opening = "";
        try {
            config.buttons().forEach(spec -> ports.add(new Button(spec, board)));
            if (config.board().heartbeatPin().isPresent()) {
                opening = "the heartbeat";
                ports.add(new Heartbeat(
                        board.openOutput(config.board().heartbeatPin().getAsInt(), false)));
            }
            for (Arbiter arbiter : pipeline.arbiters()) {
                OutputSpec spec = arbiter.relay().spec();
                opening = "output " + Words.quote(spec.name());

                RemoteSwitch remote = arbiter.relay().remote();
                OutputPin pin = remote != null ? remote : board.openOutput(spec.pin(), spec.safeLevel());
                ports.add(new DrivenPin(arbiter, pin, board.monotonicClock()));
            }
        } catch (HardwareException e) {
            Ports.closeAll(ports);
            throw new HardwareException(opening + ": " + e.getMessage(), e);
        }
        return new Pins(ports, pipeline);
    }

    /**
     * Brings the pins into line with their arbiters, and returns when they next need a turn. Outputs wait until the
     * alarms have been {@code judged}, since one that was restored may be over.
     */
    long update(long nowNanos, Moment cycle, boolean judged) {
        long wakeNanos = buttons.length == 0 ? Long.MAX_VALUE : nowNanos + Button.POLL_NANOS;
        for (Heartbeat heartbeat : heartbeats) {
            wakeNanos = Math.min(wakeNanos, heartbeat.update(nowNanos));
        }
        for (Button button : buttons) {
            if (button.poll(nowNanos)) {
                pipeline.execute(button.command, nowNanos);
            }
            button.reportTrouble(pipeline.events(), cycle);
        }
        for (int o = 0; judged && o < outputs.length; o++) {
            boolean wasOn = outputs[o].arbiter.on();
            wakeNanos = Math.min(wakeNanos, outputs[o].update(nowNanos));
            if (outputs[o].arbiter.on() != wasOn) {
                pipeline.events().postSwitching(cycle, o, outputs[o].arbiter);
                if (outputs[o].arbiter.relay().spec().hasLeastTimes()) {
                    pipeline.urgent().output(o, cycle);
                }
            }
        }
        return wakeNanos;
    }

    @Override
    public void close() {
        Ports.closeAll(ports);
    }
}
