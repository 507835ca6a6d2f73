package limbic.firmware.forecast.model;

import java.util.List;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Words;

/** The naive models, against which every other is scored. */
public enum Baseline implements Model {
    PERSISTENCE {
        @Override
        public List<Setting> settings() {
            return List.of();
        }

        @Override
        public Forecaster create(Shape shape, Settings settings) {
            return new Naive(shape, 1);
        }
    },
    SEASONAL {
        @Override
        public List<Setting> settings() {
            return List.of(Setting.whole("period", "", 1, Setting.DEEPEST_LAG));
        }

        @Override
        public Forecaster create(Shape shape, Settings settings) {
            int period = settings.has("period") ? settings.whole("period") : shape.seasonSteps();
            if (period == 0) {
                throw new InputException(
                        "model seasonal needs 'period', in steps, unless dated steps of 1m or more divide a day");
            }
            return new Naive(shape, period);
        }
    };

    @Override
    public String id() {
        return Words.of(this);
    }
}
