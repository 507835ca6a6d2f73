package limbic.rigs.released;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The classes of the two public packages, and the members that a program outside them can use. */
final class JavaSurface {
    static final String ABSTRACT = "abstract ";

    private static final List<String> PACKAGES = List.of("limbic.hal", "limbic.firmware.learn");

    private JavaSurface() {}

    static void addTo(Surface surface) {
        for (JavaClass found : new ClassFileImporter().importPackages(PACKAGES)) {
            if (PACKAGES.contains(found.getPackageName()) && isVisible(found.reflect())) {
                surface.add("java " + found.getName(), members(found.reflect()));
            }
        }
    }

    private static boolean isVisible(Class<?> type) {
        return type == null || (Modifier.isPublic(type.getModifiers()) && isVisible(type.getEnclosingClass()));
    }

    private static List<String> members(Class<?> type) {
        List<String> members = new ArrayList<>(List.of(type.isInterface() ? "interface" : "class"));
        Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
                .filter(parent -> parent != Object.class)
                .forEach(parent -> members.add("extends " + name(parent)));
        Method[] methods = type.isInterface() ? type.getMethods() : type.getDeclaredMethods();
        Stream.<Member[]>of(type.getDeclaredFields(), type.getDeclaredConstructors(), methods)
                .flatMap(Stream::of)
                .filter(member -> (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0)
                .filter(member -> !member.isSynthetic())
                .forEach(member -> members.add(signature(member)));
        return members;
    }

    private static String signature(Member member) {
        int modifiers = member.getModifiers();
        String kind = Modifier.isAbstract(modifiers) ? ABSTRACT : Modifier.isStatic(modifiers) ? "static " : "";
        if (member instanceof Field field) {
            return kind + name(field.getGenericType()) + " " + field.getName() + constant(field);
        }
        Executable call = (Executable) member;
        String thrown = names(call.getGenericExceptionTypes());
        return kind
                + (call instanceof Method method ? name(method.getGenericReturnType()) + " " + call.getName() : "new")
                + "(" + names(call.getGenericParameterTypes()) + ")"
                + (thrown.isEmpty() ? "" : " throws " + thrown);
    }

    /** A user's class has it compiled in. */
    private static String constant(Field field) {
        try {
            return Modifier.isStatic(field.getModifiers()) && field.getType().isPrimitive()
                    ? " = " + field.get(null)
                    : "";
        } catch (IllegalAccessException e) {
            throw new AssertionError(e);
        }
    }

    private static String names(Type[] types) {
        return String.join(", ", Stream.of(types).map(JavaSurface::name).toList());
    }

    private static String name(Type type) {
        return type.getTypeName().replaceAll("\\b[a-z]+\\.", "");
    }
}
