package limbic.rigs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import limbic.tools.testing.Project;
import limbic.tools.testing.Result;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
class PapersTest {
    private static List<Map<?, ?>> rows;

    private static double[] figures(String series, String model, String which) throws Exception {
        if (rows == null) {
            List<?> all = (List<?>) Result.ofProcess(Project.launcher("papers", "--json", "--data", Project.data("")))
                    .json("rows");
            rows = all.stream().<Map<?, ?>>map(row -> (Map<?, ?>) row).toList();
        }
        Map<?, ?> found = rows.stream()
                .filter(row ->
                        row.get("series").equals(series) && row.get("model").equals(model))
                .findFirst()
                .orElseThrow();
        return ((List<?>) found.get(which))
                .stream().mapToDouble(value -> ((Number) value).doubleValue()).toArray();
    }

    @ParameterizedTest
    @CsvSource({
        "Mackey-Glass,adbel,0.04727", "Mackey-Glass,nf-adbel,0.0180", "Mackey-Glass,enf-adbel,0.011",
        "Narendra plant,adbel,0.07556", "Narendra plant,nf-adbel,0.01625", "Narendra plant,enf-adbel,0.0129",
        "Dst 2000-04,enf-adbel,6.86", "Dst 2000-04,nf-adbel,9.0874", "Dst 2003-10,nf-adbel,14.029"
    })
    void theEmotionalNetworksReproduceWithinOnePercent(String series, String model, double published) throws Exception {
        assertThat(figures(series, model, "measured")[0]).isCloseTo(published, withinPercentage(1));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Dst 2000-2008|nfcbel, 50 epochs|0.0415",
                "Rössler x y z|amhnfs, spread, least-squares, frozen|0.009 0.0089 0.039",
                "Rössler x y z|amhnfs, clustered, least-squares, frozen|0.0078 0.0072 0.023",
                "Load, dry bulb, dew point|amhnfs, kaczmarz, learning|0.0322 0.0276 0.0207",
                "Mackey-Glass|anfis|0.0064",
                "Mackey-Glass|smn|0.3243",
                "Box-Jenkins|smn|0.35"
            })
    void theOthersMeetTheirBars(String series, String model, String bars) throws Exception {
        double[] measured = figures(series, model, "measured");
        for (int i = 0; i < measured.length; i++) {
            assertThat(measured[i]).isLessThanOrEqualTo(Double.parseDouble(bars.split(" ")[i]));
        }
    }

    @Test
    void theNaiveFigureShowsWhereAModelLoses() throws Exception {
        assertThat(figures("Dst 2000-04", "nf-adbel", "naive")[0]).isCloseTo(7.34, within(0.01));
    }

    @Test
    void generatedSignalsNeedNoFiles() throws Exception {
        Result result = Result.ofProcess(Project.launcher("papers"));
        assertThat(result.ok())
                .contains("Narendra", "Lorenz", "Rössler", "regenerated", "naive wins")
                .doesNotContain("Dst");
        assertThat(result.err()).contains("--data");
    }
}
