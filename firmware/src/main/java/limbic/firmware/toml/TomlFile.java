package limbic.firmware.toml;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32;
import limbic.firmware.text.InputException;
import limbic.firmware.text.TextFiles;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlTable;

/** A TOML file of bounded size and depth, as editors on any system save it. */
public final class TomlFile {
    private static final int LARGEST_KIBIBYTES = 256;
    private static final int DEEPEST_NESTING = 16;
    private static final int MOST_KEY_PARTS = 200;

    private final Problems problems;
    private final Section root;
    private final TomlTable table;
    private final Path folder;
    private final String name;

    private TomlFile(String text, String name, Path folder) {
        this.folder = folder;
        this.name = name;
        problems = new Problems(name, folder);
        refuseDeepNesting(text, name);
        TomlParseResult parsed = Toml.parse(text);
        for (TomlParseError error : parsed.errors()) {
            problems.add(error.position(), error.getMessage() + adviceFor(error, text));
        }
        problems.throwIfAny();
        root = new Section(problems, parsed, List.of(), null);
        table = parsed;
    }

    public static TomlFile parse(String text, String name) {
        return new TomlFile(text, name, Path.of(""));
    }

    public static TomlFile read(Path file) {
        return new TomlFile(TextFiles.read(file, LARGEST_KIBIBYTES), file.toString(), file.resolveSibling(""));
    }

    /** Its path, as it was given. */
    public String name() {
        return name;
    }

    /** What relative paths in it start from. */
    public Path folder() {
        return folder;
    }

    public Section root() {
        return root;
    }

    /**
     * Each key's value by its path, to tell what an edit has changed. Any text but a duration may be a secret, so it
     * stands as {@code #} and its checksum.
     */
    public Map<String, String> settings() {
        Map<String, String> settings = new TreeMap<>();
        for (List<String> path : table.keyPathSet()) {
            Object value = table.get(path);
            String text = value instanceof TomlArray array ? array.toJson() : String.valueOf(value);
            CRC32 checksum = new CRC32();
            checksum.update(text.getBytes(UTF_8));
            boolean plain = !(value instanceof String || value instanceof TomlArray)
                    || text.matches("([\\d.]{1,5}(ms|s|min|m|h|d)){1,3}");
            settings.put(String.join(".", path), plain ? text : "#" + Long.toHexString(checksum.getValue()));
        }
        return settings;
    }

    /** Throws every error that was found, unknown keys among them. */
    public void finish() {
        root.rejectUnknownKeys();
        problems.throwIfAny();
    }

    /** The parser recurses. Brackets in strings and comments count too, which the limit leaves room for. */
    private static void refuseDeepNesting(String text, String name) {
        int depth = 0;
        int line = 0;
        for (String content : text.split("\n", -1)) {
            line++;
            String code = content.stripLeading().startsWith("#") ? "" : content;
            for (int i = 0; i < code.length() && depth <= DEEPEST_NESTING; i++) {
                char next = code.charAt(i);
                depth = Math.max(0, depth + (next == '[' || next == '{' ? 1 : next == ']' || next == '}' ? -1 : 0));
            }
            long keyParts = code.chars()
                    .takeWhile(next -> next != '=')
                    .filter(next -> next == '.')
                    .count();
            if (depth > DEEPEST_NESTING || (keyParts > MOST_KEY_PARTS && !code.contains(","))) {
                throw new InputException(
                        name + ":" + line + ":1: nested more deeply than the limit of " + DEEPEST_NESTING);
            }
        }
    }

    private static String adviceFor(TomlParseError error, String text) {
        String line =
                text.lines().skip(error.position().line() - 1L).findFirst().orElse("");
        if (line.matches(".*=\\s*\\d+,\\d+\\s*(#.*)?")) {
            return ": write numbers with a decimal point";
        }
        return line.matches("[^\"]*=\\s*[^\\s\\[{\"']*[A-Za-z/][^\"]*")
                ? ": put text and durations in straight double quotes"
                : "";
    }
}
