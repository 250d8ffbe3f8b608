package org.circuitlu.app;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import org.circuitlu.io.MatrixFormatException;
import org.circuitlu.matrix.MatrixTooLargeException;
import org.circuitlu.matrix.SingularMatrixException;
import org.circuitlu.web.engine.files.DiskFull;
import org.circuitlu.web.engine.settings.StartupException;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns what a command throws into one message on standard error, and an exit code. */
final class Failures {
    static final int MACHINE = 1;
    static final int BAD_INPUT = 2;
    static final int SINGULAR = 3;

    private Failures() {}

    /** Prints the message as every failure is printed, and returns the exit code. */
    static int fail(CommandLine line, int exitCode, String message) {
        line.getErr().println("circuitlu: " + message);
        line.getErr().flush();
        return exitCode;
    }

    static int execute(ParseResult parsed) {
        CommandLine line = parsed.commandSpec().commandLine();
        // The workbench's settings would otherwise be dropped without a word.
        if (parsed.hasSubcommand()
                && !parsed.originalArgs()
                        .get(0)
                        .equals(parsed.subcommand().commandSpec().name())
                && !parsed.isUsageHelpRequested()
                && !parsed.isVersionHelpRequested()) {
            throw new ParameterException(line, "The command must come first, before any option.");
        }
        try {
            return new CommandLine.RunLast().execute(parsed);
        } catch (OutOfMemoryError e) {
            long heap = Runtime.getRuntime().maxMemory() >> 20;
            return fail(line, BAD_INPUT, "This does not fit the heap of " + heap + " MB. Give java a larger -Xmx.");
        }
    }

    static int reportUsage(ParameterException failure, String[] args) {
        CommandLine line = failure.getCommandLine();
        PrintWriter err = line.getErr();
        fail(line, BAD_INPUT, String.valueOf(failure.getMessage()));
        UnmatchedArgumentException.printSuggestions(failure, err);
        err.println("Try '" + line.getCommandSpec().qualifiedName() + " --help'.");
        err.flush();
        return BAD_INPUT;
    }

    static int report(Exception thrown, CommandLine line, ParseResult parsed) throws Exception {
        Throwable failure = thrown instanceof UncheckedIOException unchecked ? unchecked.getCause() : thrown;
        if (failure == null) {
            throw thrown;
        }
        String message = String.valueOf(failure.getMessage());
        if (DiskFull.caused(failure)) {
            return fail(line, MACHINE, "The disk is full. Free some space and try again.");
        }
        if (failure instanceof SingularMatrixException) {
            return fail(line, SINGULAR, message);
        }
        if (failure instanceof NoSuchFileException missing) {
            return fail(line, BAD_INPUT, missing.getFile() + ": no such file or folder.");
        }
        if (failure instanceof AccessDeniedException denied) {
            return fail(line, BAD_INPUT, denied.getFile() + ": permission denied.");
        }
        if (failure instanceof MatrixFormatException
                || failure instanceof MatrixTooLargeException
                || failure instanceof StartupException
                || failure instanceof IllegalArgumentException
                || failure instanceof FileSystemException
                || failure instanceof FileNotFoundException) {
            return fail(line, BAD_INPUT, message);
        }
        if (failure instanceof IOException) {
            return fail(line, MACHINE, message);
        }
        throw thrown;
    }
}
