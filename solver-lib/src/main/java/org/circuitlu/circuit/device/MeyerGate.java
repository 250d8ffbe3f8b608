package org.circuitlu.circuit.device;

/**
 * Meyer's three gate capacitances. They are not derivatives of any charge, so each charge is carried from one time
 * point to the next with the mean of the capacitances at both.
 */
final class MeyerGate {
    /** The least saturation voltage that splits the channel, as in ngspice; it keeps the split smooth at cut-off. */
    private static final double LEAST_SATURATION = 0.025;

    private static final class Plate {
        final Coupling coupling;
        final double overlap;
        double voltage;
        double capacitance;
        double charge;
        double acceptedVoltage;
        double acceptedCapacitance;
        double acceptedCharge;

        Plate(Port port, double overlap, Assembly assembly) {
            coupling = assembly.couple(port, port);
            this.overlap = overlap;
        }

        void stamp(double at, double intrinsic, Linearization into) {
            voltage = at;
            capacitance = intrinsic + overlap;
            double mean = (capacitance + acceptedCapacitance) / 2;
            charge = acceptedCharge + mean * (voltage - acceptedVoltage);
            into.flow(coupling.output(), 0, charge);
            into.tangent(coupling, 0, mean, voltage);
        }

        void accept() {
            acceptedVoltage = voltage;
            acceptedCapacitance = capacitance;
            acceptedCharge = charge;
        }
    }

    private final Plate source;
    private final Plate drain;
    private final Plate bulk;
    private final double oxide;
    private final double phi;

    MeyerGate(Mosfet mosfet, Assembly assembly) {
        Mosfet.Model model = mosfet.model();
        double bulkOverlap = model.bulkOverlap() * mosfet.length() * mosfet.copies();
        source = new Plate(
                mosfet.port(mosfet.gate(), mosfet.source()), model.sourceOverlap() * mosfet.width(), assembly);
        drain = new Plate(mosfet.port(mosfet.gate(), mosfet.drain()), model.drainOverlap() * mosfet.width(), assembly);
        bulk = new Plate(mosfet.port(mosfet.gate(), mosfet.bulk()), bulkOverlap, assembly);
        oxide = model.oxide() * mosfet.width() * mosfet.length();
        phi = model.phi();
    }

    void linearize(double vgs, double vds, double vbs, double threshold, Linearization into) {
        double drive = vgs - Math.min(vds, 0) - threshold;
        double channel = 2.0 / 3 * oxide * clamp(1 + 2 * drive / phi);
        double saturation = Math.max(drive, LEAST_SATURATION);
        double rest = Math.max(0, saturation - Math.abs(vds));
        double sum = (saturation + rest) * (saturation + rest);
        double near = channel * (1 - rest * rest / sum);
        double far = channel * (1 - saturation * saturation / sum);
        source.stamp(vgs, vds >= 0 ? near : far, into);
        drain.stamp(vgs - vds, vds >= 0 ? far : near, into);
        bulk.stamp(vgs - vbs, oxide * clamp(-drive / phi), into);
    }

    void accept() {
        source.accept();
        drain.accept();
        bulk.accept();
    }

    private static double clamp(double share) {
        return Math.max(0, Math.min(1, share));
    }
}
