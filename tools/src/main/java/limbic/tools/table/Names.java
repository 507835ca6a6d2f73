package limbic.tools.table;

import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Words;

/** Finds the column that a user means. */
final class Names {
    private Names() {}

    /** Exactly, else ignoring case, else as a unique part of one, else whole but for blanks and punctuation. */
    static int find(String wanted, List<String> names, String fileName) {
        String lower = wanted.strip().toLowerCase(Locale.ROOT);
        List<Predicate<String>> tests = List.of(
                name -> name.equals(wanted),
                name -> name.equalsIgnoreCase(wanted.strip()),
                name -> name.toLowerCase(Locale.ROOT).contains(lower),
                name -> letters(name).equals(letters(wanted)));
        for (Predicate<String> test : tests) {
            List<String> matches = names.stream().filter(test).toList();
            if (matches.size() == 1) {
                return names.indexOf(matches.get(0));
            }
            if (matches.size() > 1) {
                throw new InputException(
                        Words.quote(wanted) + " fits several columns of " + fileName + ": " + Words.list(matches));
            }
        }
        throw new InputException(
                fileName + " has no column " + Words.quote(wanted) + ". Its columns are: " + Words.list(names));
    }

    private static String letters(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
    }
}
