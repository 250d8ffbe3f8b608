package org.circuitlu.circuit.parse;

import org.circuitlu.circuit.device.Depletion;

/**
 * A device's temperature and the one at which its model was measured, in kelvins, with SPICE's laws for what lies
 * between them.
 */
record Temperature(double kelvins, double nominalKelvins) {
    static final double USUAL_CELSIUS = 27;
    static final double CHARGE = 1.602176634e-19;

    private static final double ZERO_CELSIUS = 273.15;
    private static final double USUAL_KELVINS = USUAL_CELSIUS + ZERO_CELSIUS;
    private static final double VOLTS_PER_KELVIN = 1.380649e-23 / CHARGE;

    /** The growth of a junction's capacitance per kelvin, apart from that through its potential. */
    private static final double EXPANSION = 4e-4;

    static Temperature ofCelsius(double celsius, double nominalCelsius) {
        return new Temperature(celsius + ZERO_CELSIUS, nominalCelsius + ZERO_CELSIUS);
    }

    static double checked(double celsius, Card card) {
        if (!(celsius > -ZERO_CELSIUS)) {
            throw card.refuse("A temperature must be above -273.15 degrees Celsius.");
        }
        return celsius;
    }

    /** That of a device which is as warm as its model was. */
    Temperature nominal() {
        return new Temperature(nominalKelvins, nominalKelvins);
    }

    double rise() {
        return kelvins - nominalKelvins;
    }

    double ratio() {
        return kelvins / nominalKelvins;
    }

    /** kT/q. */
    double thermalVoltage() {
        return VOLTS_PER_KELVIN * kelvins;
    }

    /** Silicon's, in volts, by Varshni's formula. */
    double bandGap() {
        return 1.16 - 7.02e-4 * kelvins * kelvins / (kelvins + 1108);
    }

    /** The factor of a first and a second coefficient, which it takes from a model. */
    double drift(NamedValues model, String first, String second) {
        return drift(model.number(first, 0), model.number(second, 0));
    }

    double drift(double first, double second) {
        return 1 + rise() * (first + rise() * second);
    }

    /** The logarithm of the factor on a saturation current, for a band gap EG and an exponent XTI. */
    double saturationGrowth(double gap, double exponent) {
        return (ratio() - 1) * gap / thermalVoltage() + exponent * Math.log(ratio());
    }

    /** A built-in potential, which falls as the intrinsic density grows. */
    double potential(double nominal) {
        return (nominal - nominal().bandGap()) * ratio() + bandGap() - 3 * thermalVoltage() * Math.log(ratio());
    }

    Depletion depletion(double zeroBias, double potential, double grading, double knee) {
        if (rise() == 0) {
            return new Depletion(zeroBias, potential, grading, knee);
        }
        double usual = new Temperature(USUAL_KELVINS, nominalKelvins).potential(potential);
        double present = potential(potential);
        double then = 1 + grading * (EXPANSION * (nominalKelvins - USUAL_KELVINS) + 1 - potential / usual);
        double now = 1 + grading * (EXPANSION * (kelvins - USUAL_KELVINS) + 1 - present / usual);
        return new Depletion(zeroBias * now / then, present, grading, knee);
    }
}
