package org.bmatching.cli;

import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;

/**
 * What users can rely on, one promise a line. A promise is broken when its line is gone, so a line also says what must
 * not be added: the abstract methods of a type, and the components of a record, stand together in one.
 */
final class Surface {
    private static final List<String> MODULES =
            List.of("plugin-api", "bmatching-plugin", "bmatching-formats", "optaplanner-moves", "timefold-moves");

    private Surface() {}

    static SortedSet<String> current() throws IOException, ClassNotFoundException {
        SortedSet<String> lines = new TreeSet<>();
        for (String module : MODULES) {
            for (String name : classNames(Path.of("..", module, "target", "classes"))) {
                lines.addAll(of(Class.forName(name)));
            }
        }
        new CommandLine(Main.class).getSubcommands().forEach((name, command) -> lines.addAll(of(name, command)));
        return lines;
    }

    private static List<String> classNames(Path sources) throws IOException {
        try (Stream<Path> files = Files.walk(sources)) {
            return files.map(file -> sources.relativize(file).toString().replace(java.io.File.separatorChar, '.'))
                    .filter(name -> name.endsWith(".class") && !name.matches(".*(\\.internal\\.|-|\\$).*"))
                    .map(name -> name.substring(0, name.length() - ".class".length()))
                    .toList();
        }
    }

    /** The promises of a class and its nested classes. The setters among them are the XML properties. */
    static List<String> of(Class<?> type) {
        if (!Modifier.isPublic(type.getModifiers())) {
            return List.of();
        }
        List<String> facts = new ArrayList<>(shape(type));
        Arrays.stream(type.getConstructors()).forEach(constructor -> facts.add("new" + signature(constructor)));
        for (Field field : type.getFields()) {
            facts.add(
                    field.isEnumConstant()
                            ? "constant "
                                    + Arrays.stream(type.getEnumConstants())
                                            .map(c -> ((Enum<?>) c).name())
                                            .toList()
                                            .indexOf(field.getName())
                                    + " " + field.getName()
                            : "field " + field.toGenericString());
        }
        List<Method> methods = Arrays.stream(type.getMethods())
                .filter(method -> method.getDeclaringClass().getName().startsWith("org.bmatching"))
                .toList();
        methods.forEach(method -> facts.add(describe(method)));
        if (isExtensible(type)) {
            facts.add("asks only for "
                    + methods.stream()
                            .filter(method -> Modifier.isAbstract(method.getModifiers()))
                            .map(Surface::describe)
                            .sorted()
                            .toList());
        }
        List<String> lines = new ArrayList<>();
        facts.forEach(fact -> lines.add(type.getName() + ": " + fact));
        Arrays.stream(type.getDeclaredClasses()).forEach(nested -> lines.addAll(of(nested)));
        return lines;
    }

    private static List<String> shape(Class<?> type) {
        List<String> facts = new ArrayList<>();
        facts.add((type.isInterface() ? "interface" : type.isEnum() ? "enum" : "class")
                + variables(type.getTypeParameters()));
        if (type.isRecord()) {
            facts.add("components "
                    + Arrays.stream(type.getRecordComponents())
                            .map(RecordComponent::getName)
                            .toList());
        }
        if (!Modifier.isAbstract(type.getModifiers())) {
            facts.add("concrete");
        }
        for (Class<?> level = type;
                level != null && level.getName().startsWith("org.bmatching");
                level = level.getSuperclass()) {
            Stream.concat(Stream.ofNullable(level.getSuperclass()), Arrays.stream(level.getInterfaces()))
                    .filter(parent -> parent != Object.class && Modifier.isPublic(parent.getModifiers()))
                    .forEach(parent -> facts.add("is a " + parent.getName()));
        }
        return facts;
    }

    private static boolean isExtensible(Class<?> type) {
        return !Modifier.isFinal(type.getModifiers())
                && !type.isSealed()
                && (type.isInterface() || type.getConstructors().length > 0);
    }

    private static String describe(Method method) {
        return (Modifier.isStatic(method.getModifiers()) ? "static " : "") + method.getName() + signature(method)
                + " -> " + method.getGenericReturnType().getTypeName();
    }

    private static String signature(Executable member) {
        return variables(member.getTypeParameters()) + "(" + names(member.getGenericParameterTypes())
                + (member.isVarArgs() ? "..." : "") + ")"
                + (member.getExceptionTypes().length == 0 ? "" : " throws " + names(member.getGenericExceptionTypes()));
    }

    private static String variables(java.lang.reflect.TypeVariable<?>[] variables) {
        return variables.length == 0
                ? ""
                : Arrays.stream(variables)
                        .map(variable -> (variable.getName() + " extends " + names(variable.getBounds()))
                                .replace(" extends java.lang.Object", ""))
                        .collect(Collectors.joining(", ", "<", ">"));
    }

    private static String names(Type[] types) {
        return Arrays.stream(types).map(Type::getTypeName).collect(Collectors.joining(", "));
    }

    /** The flags of a command, with the values that they take, and what the command cannot run without. */
    static List<String> of(String name, CommandLine command) {
        List<String> facts = new ArrayList<>();
        for (CommandLine.Model.ArgSpec argument : command.getCommandSpec().args()) {
            Class<?> type = argument.auxiliaryTypes()[0];
            for (String flag : flags(argument)) {
                facts.add(
                        flag + (argument.arity().max() == 0 ? "" : " VALUE") + (argument.isMultiValue() ? "..." : ""));
                for (Object constant : type.isEnum() ? type.getEnumConstants() : new Object[0]) {
                    facts.add(flag + " " + Converters.flagValue((Enum<?>) constant));
                }
            }
        }
        facts.add("asks only for "
                + command.getCommandSpec().args().stream()
                        .filter(CommandLine.Model.ArgSpec::required)
                        .map(argument -> flags(argument).get(0))
                        .sorted()
                        .toList());
        return facts.stream().map(fact -> "bmatching " + name + ": " + fact).toList();
    }

    private static List<String> flags(CommandLine.Model.ArgSpec argument) {
        return argument instanceof CommandLine.Model.OptionSpec option
                ? List.of(option.names())
                : List.of("argument "
                        + ((CommandLine.Model.PositionalParamSpec) argument)
                                .index()
                                .min());
    }
}
