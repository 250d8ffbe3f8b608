package org.circuitlu.app;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.circuitlu.app.bench.BenchCommand;
import org.circuitlu.web.engine.Product;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.Spec;
import picocli.CommandLine.Unmatched;
import picocli.CommandLine.UnmatchedArgumentException;

/** The command line. With no command it serves the workbench. */
@Command(
        name = "circuitlu",
        scope = ScopeType.INHERIT,
        mixinStandardHelpOptions = true,
        versionProvider = CircuitLuCommand.Version.class,
        sortOptions = false,
        sortSynopsis = false,
        description = "A parallel sparse LU solver for circuit simulation. With no command, starts the workbench.",
        exitCodeListHeading = "%nExit codes:%n",
        exitCodeList = {
            "0:success",
            "1:the machine failed, as with a full disk",
            "2:bad input or usage",
            "3:singular matrix, or no accurate solution"
        })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class CircuitLuCommand implements Callable<Integer> {
    private static final List<String> COMMANDS = List.of("solve", "simulate", "matrix", "netlist", "bench");
    private static final String SETTING = "(?s)--[a-z]+\\.[^=]+=.*";

    @Spec
    private CommandSpec spec;

    @Option(names = "--server.port", paramLabel = "N", description = "The workbench's port (default 8080).")
    private @Nullable Integer port;

    @Option(
            names = "--circuitlu.data-dir",
            paramLabel = "DIR",
            description = {
                "Where matrices and runs are kept (default ~/.circuitlu).",
                "Every other key of application.yml can be set as --KEY=VALUE too."
            })
    private @Nullable String dataFolder;

    @Unmatched
    private List<String> otherSettings = new ArrayList<>();

    /** The command line for these arguments. Reading a command's annotations is slow, so one that is named comes alone. */
    static CommandLine commandLine(String... args) {
        // No option is of these types, whose converters load much of the JDK.
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*,java.net.*,java.math.*");
        CommandLine line = new CommandLine(new CircuitLuCommand());
        for (String name : args.length > 0 && COMMANDS.contains(args[0]) ? List.of(args[0]) : COMMANDS) {
            CommandLine command = new CommandLine(command(name));
            line.addSubcommand(command);
            // It would inherit the workbench's open list of settings, and pass over a mistyped option.
            command.setUnmatchedArgumentsAllowed(false);
        }
        return line.setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExecutionStrategy(Failures::execute)
                .setParameterExceptionHandler(Failures::reportUsage)
                .setExecutionExceptionHandler(Failures::report);
    }

    @Override
    public Integer call() throws InterruptedException {
        List<String> unknown = otherSettings.stream()
                .filter(setting -> !setting.matches(SETTING))
                .toList();
        if (!unknown.isEmpty()) {
            throw new UnmatchedArgumentException(spec.commandLine(), unknown);
        }
        List<String> settings = new ArrayList<>(otherSettings);
        if (port != null) {
            settings.add("--server.port=" + port);
        }
        if (dataFolder != null) {
            settings.add("--circuitlu.data-dir=" + dataFolder);
        }
        WorkbenchLauncher.serve(settings, spec.commandLine().getOut());
        return CommandLine.ExitCode.OK;
    }

    private static Object command(String name) {
        return switch (name) {
            case "solve" -> new SolveCommand();
            case "simulate" -> new SimulateCommand();
            case "matrix" -> new MatrixCommand();
            case "netlist" -> new NetlistCommand();
            default -> new BenchCommand();
        };
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {Product.NAME + " " + Product.version()};
        }
    }
}
