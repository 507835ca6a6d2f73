package limbic.firmware.loop;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * Before C2 compiles a method, the JVM makes every string constant of its class, on the thread that has made it hot.
 * One that is interned already is not made again, so this keeps the loop from allocating them.
 */
final class StringConstants {
    private static final int UTF8 = 1;
    private static final int LONG = 5;
    private static final int DOUBLE = 6;
    private static final int STRING = 8;

    /** The bytes of a constant after its tag, by that tag: section 4.4 of the JVM's specification. */
    private static final int[] BYTES = {0, 2, 0, 4, 4, 8, 8, 2, 2, 4, 4, 4, 4, 0, 0, 3, 2, 4, 4, 2, 2};

    private static final int POOL_OFFSET = 8;

    /** The JVM's table holds them only weakly. */
    private static final List<String> KEPT = new ArrayList<>();

    private StringConstants() {}

    /** Of each class in this one's jar or folder whose name has one of these beginnings. */
    static void internAround(Class<?> member, List<String> prefixes) throws IOException {
        List<String> folders =
                prefixes.stream().map(prefix -> prefix.replace('.', '/')).toList();
        Path source = Path.of(URI.create(
                member.getProtectionDomain().getCodeSource().getLocation().toString()));
        if (Files.isDirectory(source)) {
            try (Stream<Path> files = Files.walk(source)) {
                for (Path file : files.toList()) {
                    if (isAClassIn(folders, source.relativize(file).toString())) {
                        intern(Files.newInputStream(file));
                    }
                }
            }
            return;
        }
        try (ZipFile jar = new ZipFile(source.toFile())) {
            for (ZipEntry entry : Collections.list(jar.entries())) {
                if (isAClassIn(folders, entry.getName())) {
                    intern(jar.getInputStream(entry));
                }
            }
        }
    }

    private static boolean isAClassIn(List<String> folders, String path) {
        for (String folder : folders) {
            if (path.startsWith(folder)) {
                return path.endsWith(".class");
            }
        }
        return false;
    }

    /** Of one class, if there is such a one. */
    static void internOf(String className) throws IOException {
        InputStream in = ClassLoader.getSystemResourceAsStream(className.replace('.', '/') + ".class");
        if (in != null) {
            intern(in);
        }
    }

    private static synchronized void intern(InputStream classFile) throws IOException {
        try (classFile) {
            of(classFile.readAllBytes()).forEach(text -> KEPT.add(text.intern()));
        }
    }

    private static List<String> of(byte[] classFile) throws IOException {
        int[] offsets = new int[twoBytes(classFile, POOL_OFFSET)];
        for (int index = 1, at = POOL_OFFSET + 2; index < offsets.length; ) {
            int tag = classFile[at];
            offsets[index] = at;
            at += 1 + BYTES[tag] + (tag == UTF8 ? twoBytes(classFile, at + 1) : 0);
            index += tag == LONG || tag == DOUBLE ? 2 : 1;
        }
        List<String> texts = new ArrayList<>();
        for (int at : offsets) {
            if (at > 0 && classFile[at] == STRING) {
                int text = offsets[twoBytes(classFile, at + 1)] + 1;
                texts.add(new DataInputStream(new ByteArrayInputStream(classFile, text, classFile.length - text))
                        .readUTF());
            }
        }
        return texts;
    }

    private static int twoBytes(byte[] bytes, int at) {
        return (bytes[at] & 0xFF) << 8 | (bytes[at + 1] & 0xFF);
    }
}
