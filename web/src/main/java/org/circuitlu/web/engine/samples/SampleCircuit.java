package org.circuitlu.web.engine.samples;

import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import org.circuitlu.web.engine.EnumNames;

/** The project's synthetic circuits, at any size. The files in samples/netlists are these at their default sizes. */
public enum SampleCircuit {
    RC_LADDER(
            "RC ladder",
            "A step spreads along a wire. Linear: seldom factored, mostly solved.",
            "sections",
            1,
            20,
            200_000,
            AnalogSamples::ladder),
    RECTIFIER(
            "Rectifier",
            "A diode bridge charges a capacitor, as its diodes switch on and off.",
            "phases",
            2,
            3,
            10_000,
            AnalogSamples::rectifier),
    RING_OSCILLATOR(
            "Ring oscillator",
            "CMOS inverters chase each other. At their balance point, reused pivots fail.",
            "stages",
            3,
            9,
            50_001,
            LogicSamples::ring),
    CMOS_ADDER(
            "CMOS adder",
            "A carry ripples through full adders of 28 transistors each.",
            "bits",
            1,
            4,
            10_000,
            LogicSamples::adder),
    SRAM_ARRAY(
            "SRAM array",
            "A row of six-transistor cells is written, and then another is read.",
            "rows and columns",
            2,
            4,
            200,
            LogicSamples::sram),
    POWER_GRID(
            "Power grid",
            "Switching loads make a supply mesh droop and ring. Linear.",
            "nodes a side",
            2,
            12,
            500,
            AnalogSamples::powerGrid);

    public final String title;
    public final String description;
    public final String unit;
    public final int leastSize;
    public final int defaultSize;
    public final int greatestSize;

    @SuppressWarnings("ImmutableEnumChecker") // A reference to a static method has no state.
    private final ObjIntConsumer<NetlistText> generator;

    SampleCircuit(
            String title,
            String description,
            String unit,
            int leastSize,
            int defaultSize,
            int greatestSize,
            ObjIntConsumer<NetlistText> generator) {
        this.title = title;
        this.description = description;
        this.unit = unit;
        this.leastSize = leastSize;
        this.defaultSize = defaultSize;
        this.greatestSize = greatestSize;
        this.generator = generator;
    }

    /** The sample whose {@link #toString()} this is. */
    public static SampleCircuit named(String name) {
        return Arrays.stream(values())
                .filter(sample -> sample.toString().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "There is no sample '" + name + "'. The samples are " + Arrays.toString(values()) + "."));
    }

    /** The size of the file in samples/netlists. */
    public int defaultSize() {
        return defaultSize;
    }

    /** The netlist at a size, with its transient or with only {@code .op}. */
    public String netlist(int size, boolean operatingPointOnly) {
        boolean odd = this == RING_OSCILLATOR;
        if (size < leastSize || size > greatestSize || (odd && size % 2 == 0)) {
            throw new IllegalArgumentException(
                    "The size is " + size + ", but " + this + " takes " + (odd ? "an odd" : "a") + " number of " + unit
                            + " from " + leastSize + " to " + greatestSize + ".");
        }
        NetlistText text = new NetlistText(operatingPointOnly);
        text.line("%s, %d %s", title, size, unit);
        text.line("* Synthetic, made by CircuitLU. %s", description);
        generator.accept(text, size);
        text.line(".end");
        return text.toString();
    }

    /** Its name in files, routes and commands, such as {@code rc-ladder}. */
    @Override
    public String toString() {
        return EnumNames.of(this);
    }
}
