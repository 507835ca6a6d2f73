package limbic.tools.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import limbic.tools.cli.Limbic;

/** What a command did. */
public record Result(int status, String out, String err) {
    /** Runs the command in this JVM. */
    public static Result of(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Limbic.execute(
                new PrintWriter(out),
                new PrintWriter(err),
                Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
        return new Result(status, out.toString(), err.toString());
    }

    public static Result ofProcess(ProcessBuilder builder) throws Exception {
        try (Child child = new Child(builder)) {
            return child.finish();
        }
    }

    /** The standard output of a command that must succeed. */
    public String ok() {
        assertThat(status).as(out + err).isZero();
        return out;
    }

    /** The message of a command that must refuse its input. */
    public String refusal() {
        assertThat(status).as(out + err).isEqualTo(2);
        assertThat(err).doesNotContain("Exception");
        return err;
    }

    /** The value at a path of names and indices in the JSON that it printed. */
    public Object json(Object... path) throws IOException {
        return at(ok(), path);
    }

    public double number(Object... path) throws IOException {
        return ((Number) json(path)).doubleValue();
    }

    public static Object at(String json, Object... path) throws IOException {
        Object value = JSON.std.anyFrom(json);
        for (Object step : path) {
            value = step instanceof Integer index ? ((List<?>) value).get(index) : ((Map<?, ?>) value).get(step);
        }
        return value;
    }
}
