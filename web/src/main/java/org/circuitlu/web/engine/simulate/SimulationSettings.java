package org.circuitlu.web.engine.simulate;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.Arrays;
import java.util.Objects;
import org.circuitlu.LuOptions;
import org.circuitlu.circuit.Factorization;
import org.circuitlu.circuit.Integration;
import org.circuitlu.circuit.Netlist;
import org.circuitlu.circuit.SimulationOptions;
import org.circuitlu.web.engine.EnumNames;
import org.jspecify.annotations.Nullable;

/** A simulation's options as users write them, on the command line and in the API. Null stands for the default. */
public record SimulationSettings(
        @Schema(description = "checked (the default), pivoting or unchecked") @Nullable
        String factorization,

        @Schema(description = "trapezoidal or backward-euler; the netlist's own by default") @Nullable
        String method,

        @Schema(description = "Exactly this many threads; automatic by default") @Nullable
        Integer threads,

        @Schema(
                description =
                        "One step for each point of the transient, with no error control; absent from release 1.0.0, which had no other")
        @JsonInclude(JsonInclude.Include.NON_NULL)
        @Nullable
        Boolean fixedStep,

        @Schema(
                description =
                        "Simulates with stand-ins for what is not supported; the results are then not the circuit's")
        @JsonInclude(JsonInclude.Include.NON_NULL)
        @Nullable
        Boolean standIns) {

    public static final SimulationSettings DEFAULTS = new SimulationSettings(null, null, null, null, null);

    /** Checks each option; the exception's message can be shown as it is. */
    public SimulationSettings {
        factorization = factorization == null
                ? null
                : EnumNames.of(parse("factorization", factorization, Factorization.values()));
        method = method == null ? null : EnumNames.of(parse("method", method, Integration.values()));
        if (threads != null && threads < 1) {
            throw new IllegalArgumentException("threads is " + threads + ", but must be at least 1.");
        }
    }

    /** These settings, with what they leave open taken from others. */
    public SimulationSettings over(SimulationSettings others) {
        return new SimulationSettings(
                factorization == null ? others.factorization : factorization,
                method == null ? others.method : method,
                threads == null ? others.threads : threads,
                fixedStep == null ? others.fixedStep : fixedStep,
                standIns == null ? others.standIns : standIns);
    }

    /** These settings, with the defaults that apply to a netlist written out. */
    public SimulationSettings resolvedFor(Netlist netlist) {
        return over(new SimulationSettings(
                EnumNames.of(Factorization.CHECKED), EnumNames.of(netlist.integration()), null, false, null));
    }

    /** Stored settings, as they ran. */
    public SimulationSettings asStored() {
        return over(new SimulationSettings(null, null, null, true, null));
    }

    public boolean allowsStandIns() {
        return Objects.equals(standIns, true);
    }

    SimulationOptions toOptions(LuOptions solver) {
        SimulationOptions options = SimulationOptions.defaults()
                .withSolver(threads == null ? solver : solver.withExactThreads(threads))
                .withFixedStep(Objects.equals(fixedStep, true));
        if (factorization != null) {
            options = options.withFactorization(parse("factorization", factorization, Factorization.values()));
        }
        return method == null ? options : options.withIntegration(parse("method", method, Integration.values()));
    }

    private static <T extends Enum<T>> T parse(String option, String text, T[] choices) {
        return Arrays.stream(choices)
                .filter(choice -> EnumNames.of(choice).equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(option + " is '" + text + "', but must be one of "
                        + Arrays.stream(choices).map(EnumNames::of).toList() + "."));
    }
}
