package org.circuitlu.app;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.circuitlu.LuStatistics;
import org.circuitlu.SparseLu;
import org.circuitlu.inspect.Inspection;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.boot.env.YamlPropertySourceLoader;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.io.ClassPathResource;
import org.springframework.stereotype.Controller;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import picocli.CommandLine.Model.CommandSpec;

/** All that this build offers to outside programs, one fact a line, so that a compatible change only adds lines. */
final class Promises {
    /** Starts the line of a method that implementers must write. It may go, but an old type may not gain one. */
    static final String DUTY = "abstract ";

    /** Their Javadoc says that only the library implements them, and may add methods. */
    private static final Set<Class<?>> CLOSED = Set.of(LuStatistics.class, Inspection.class);

    private final SortedSet<String> lines = new TreeSet<>();

    private Promises() {}

    static SortedSet<String> ofThisBuild() throws IOException, URISyntaxException {
        Promises promises = new Promises();
        Set<String> exported = exportedPackages();
        for (JavaClass type : new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackages("org.circuitlu")) {
            if (exported.contains(type.getPackageName()) && isVisible(type.reflect())) {
                promises.addType(type.reflect());
            } else if (type.isMetaAnnotatedWith(Controller.class)) {
                promises.addRoutes(type.reflect());
            }
        }
        promises.addCommand(CircuitLuCommand.commandLine().getCommandSpec());
        promises.addSettings();
        return promises.lines;
    }

    private static Set<String> exportedPackages() throws URISyntaxException {
        Path library = Path.of(SparseLu.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        return ModuleFinder.of(library).find("org.circuitlu").orElseThrow().descriptor().exports().stream()
                .map(ModuleDescriptor.Exports::source)
                .collect(Collectors.toSet());
    }

    private void addType(Class<?> type) {
        String name = nameOf(type);
        lines.add("type " + name);
        boolean open =
                !Modifier.isFinal(type.getModifiers()) && !type.isSealed() && !type.isEnum() && !CLOSED.contains(type);
        if (open) {
            lines.add("type " + name + " can be " + (type.isInterface() ? "implemented" : "extended"));
        }
        addSupertypes(name, ResolvableType.forClass(type));
        for (Constructor<?> constructor : type.getDeclaredConstructors()) {
            if (isVisible(constructor.getModifiers())) {
                lines.add("member " + name + " new" + signature(constructor));
            }
        }
        for (Field field : type.getFields()) {
            lines.add("member " + name + " " + field.getName() + ": " + staticOr(field.getModifiers())
                    + nameOf(field.getGenericType()));
        }
        for (Method method : type.getMethods()) {
            boolean own = method.getDeclaringClass().getName().startsWith("org.circuitlu.") && !method.isBridge();
            if (own && ReflectionUtils.findMethod(Object.class, method.getName(), method.getParameterTypes()) == null) {
                String member = name + " " + method.getName() + signature(method);
                lines.add("member " + member + ": " + staticOr(method.getModifiers())
                        + nameOf(method.getGenericReturnType()));
                if (open && Modifier.isAbstract(method.getModifiers())) {
                    lines.add(DUTY + member);
                }
            }
        }
    }

    private void addSupertypes(String name, ResolvableType type) {
        if (type.resolve() == null
                || List.of(Object.class, Record.class, Enum.class).contains(type.toClass())) {
            return;
        }
        if (isVisible(type.toClass()) && !nameOf(type.toClass()).equals(name)) {
            lines.add("type " + name + " is a " + nameOf(type.toClass()));
        }
        addSupertypes(name, type.getSuperType());
        Arrays.stream(type.getInterfaces()).forEach(parent -> addSupertypes(name, parent));
    }

    private void addRoutes(Class<?> controller) {
        RequestMapping base = AnnotatedElementUtils.findMergedAnnotation(controller, RequestMapping.class);
        for (Method method : ReflectionUtils.getUniqueDeclaredMethods(controller)) {
            RequestMapping mapping = AnnotatedElementUtils.findMergedAnnotation(method, RequestMapping.class);
            if (mapping == null) {
                continue;
            }
            for (String path : mapping.path().length == 0 ? new String[] {""} : mapping.path()) {
                // The name of a path's variable is nothing that a client sees.
                String whole = ((base == null ? "" : base.path()[0]) + path).replaceAll("\\{[^/]*}", "{}");
                Arrays.stream(mapping.method()).forEach(verb -> addRoute("route " + whole + " " + verb, method));
            }
        }
    }

    private void addRoute(String route, Method method) {
        lines.add(route);
        for (Parameter parameter : method.getParameters()) {
            RequestParam named = AnnotatedElementUtils.findMergedAnnotation(parameter, RequestParam.class);
            if (named != null) {
                lines.add(route + " ?" + (named.name().isEmpty() ? parameter.getName() : named.name()));
            } else if (parameter.isAnnotationPresent(ParameterObject.class)) {
                for (RecordComponent component : parameter.getType().getRecordComponents()) {
                    lines.add(route + " ?" + component.getName());
                }
            }
        }
    }

    private void addCommand(CommandSpec command) {
        String line = "command " + command.qualifiedName();
        lines.add(line);
        command.options()
                .forEach(option -> Arrays.stream(option.names())
                        .forEach(flag ->
                                lines.add(line + " " + flag + (option.arity().max() == 0 ? "" : " VALUE"))));
        command.positionalParameters()
                .forEach(argument ->
                        lines.add(line + " argument " + (argument.index().min() + 1)));
        command.subcommands().values().forEach(below -> addCommand(below.getCommandSpec()));
    }

    private void addSettings() throws IOException {
        EnumerablePropertySource<?> defaults = (EnumerablePropertySource<?>) new YamlPropertySourceLoader()
                .load("defaults", new ClassPathResource("application.yml"))
                .get(0);
        Arrays.stream(defaults.getPropertyNames())
                .filter(key -> key.startsWith("circuitlu."))
                .forEach(key -> lines.add("setting " + key));
    }

    /** With the checked exceptions, since both a new one and a lost one break a caller's source. */
    private static String signature(Executable member) {
        String checked = Arrays.stream(member.getExceptionTypes())
                .filter(thrown -> !RuntimeException.class.isAssignableFrom(thrown))
                .map(thrown -> " throws " + nameOf(thrown))
                .sorted()
                .collect(Collectors.joining());
        return Arrays.stream(member.getGenericParameterTypes())
                        .map(Promises::nameOf)
                        .collect(Collectors.joining(", ", "(", member.isVarArgs() ? "...)" : ")"))
                + checked;
    }

    private static String nameOf(Type type) {
        return type.getTypeName().replaceAll("org\\.circuitlu\\.|java\\.(lang|util)\\.", "");
    }

    private static String staticOr(int modifiers) {
        return Modifier.isStatic(modifiers) ? "static " : "";
    }

    private static boolean isVisible(Class<?> type) {
        return isVisible(type.getModifiers())
                && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }
}
