package org.circuitlu.circuit.device;

import org.jspecify.annotations.Nullable;

/** The equations of a {@link Mosfet}, written for an NMOS. Whichever end is lower acts as the source. */
final class MosfetState implements Device {
    /** A step that crosses the threshold stops this far beyond it, in volts, where the new region's tangent holds. */
    private static final double CROSSING = 0.5;

    /** The square law is trusted for a step of this many volts, plus a multiple of the present drive. */
    private static final double STRIDE = 2;

    private final Mosfet mosfet;
    private final Coupling byGate;
    private final Coupling byDrain;
    private final Coupling byBulk;
    private final Coupling sourceCoupling;
    private final Coupling drainCoupling;
    private final Junction sourceJunction;
    private final Junction drainJunction;
    private final @Nullable MeyerGate gate;
    private final double beta;
    private final double rootPhi;

    private double vgs;
    private double vds;
    private double vbs;
    private double threshold;

    /** The current from drain to source, and its derivatives by vgs, vds and vbs. */
    private double current;

    private double gm;
    private double gds;
    private double gmb;

    MosfetState(Mosfet mosfet, Assembly assembly) {
        this.mosfet = mosfet;
        Port channel = mosfet.port(mosfet.drain(), mosfet.source());
        Port bulkSource = mosfet.port(mosfet.bulk(), mosfet.source());
        Port bulkDrain = mosfet.port(mosfet.bulk(), mosfet.drain());
        byGate = assembly.couple(channel, mosfet.port(mosfet.gate(), mosfet.source()));
        byDrain = assembly.couple(channel, channel);
        byBulk = assembly.couple(channel, bulkSource);
        sourceCoupling = assembly.couple(bulkSource, bulkSource);
        drainCoupling = assembly.couple(bulkDrain, bulkDrain);
        sourceJunction = new Junction(mosfet.sourceDiffusion().junction(), 1);
        drainJunction = new Junction(mosfet.drainDiffusion().junction(), 1);
        gate = assembly.isDynamic() && mosfet.model().hasGateCharge() ? new MeyerGate(mosfet, assembly) : null;
        beta = mosfet.model().transconductance() * mosfet.width() / mosfet.length();
        rootPhi = Math.sqrt(mosfet.model().phi());
    }

    @Override
    public void linearize(double[] x, Linearization into) {
        double offset = current - gm * vgs - gds * vds - gmb * vbs;
        if (into.isTypical()) {
            // In the triode region a stage has no gain, which a chain would multiply.
            vgs = mosfet.model().threshold() + CROSSING;
            vds = CROSSING / 5;
            vbs = 0;
        } else if (into.guesses(mosfet.off())) {
            vgs = mosfet.off() ? 0 : mosfet.model().threshold();
            vds = 0;
            vbs = mosfet.off() ? 0 : -1;
        } else {
            follow(
                    byGate.control().across(x),
                    byDrain.control().across(x),
                    byBulk.control().across(x),
                    into);
        }
        double predicted = offset + gm * vgs + gds * vds + gmb * vbs;
        evaluateChannel();
        into.compare(predicted, current);
        into.flow(byDrain.output(), current, 0);
        into.tangent(byGate, gm, 0, vgs);
        into.tangent(byDrain, gds, 0, vds);
        into.tangent(byBulk, gmb, 0, vbs);
        stampDiffusion(mosfet.sourceDiffusion(), sourceJunction, sourceCoupling, vbs, into);
        stampDiffusion(mosfet.drainDiffusion(), drainJunction, drainCoupling, vbs - vds, into);
        if (gate != null) {
            gate.linearize(vgs, vds, vbs, threshold, into);
        }
    }

    @Override
    public void accept() {
        if (gate != null) {
            gate.accept();
        }
    }

    /** Moves towards the proposed voltages, measuring each from the end that acted as the source. */
    private void follow(double gateSource, double drainSource, double bulkSource, Linearization into) {
        double previousVds = vds;
        double gateDrain = gateSource - drainSource;
        if (vds >= 0) {
            vgs = into.limit(gateSource, limitedGate(gateSource, vgs, threshold));
            double channel = drainSource + (vgs - gateSource);
            vds = into.limit(channel, limitedChannel(channel, vds));
        } else {
            double vgd = into.limit(gateDrain, limitedGate(gateDrain, vgs - vds, threshold));
            double channel = -drainSource + (vgd - gateDrain);
            vds = -into.limit(channel, limitedChannel(channel, -vds));
            vgs = vgd + vds;
        }
        if (vds >= 0) {
            vbs = into.limit(bulkSource, sourceJunction.limited(bulkSource, vbs));
        } else {
            double bulkDrain = bulkSource - drainSource;
            vbs = vds + into.limit(bulkDrain, drainJunction.limited(bulkDrain, vbs - previousVds));
        }
    }

    static double limitedGate(double proposed, double previous, double threshold) {
        double drive = previous - threshold;
        double highest = drive <= 0 ? threshold + CROSSING : previous + STRIDE + 2 * drive;
        double lowest = drive > 0 ? threshold - CROSSING : previous - STRIDE + 2 * drive;
        return Math.max(lowest, Math.min(highest, proposed));
    }

    private static double limitedChannel(double proposed, double previous) {
        return Math.max(-CROSSING, Math.min(3 * previous + 2 * STRIDE, proposed));
    }

    private void evaluateChannel() {
        Mosfet.Model model = mosfet.model();
        double sourceShift = Math.min(vds, 0);
        double span = Math.abs(vds);
        double body = vbs - sourceShift;
        // A forward-biased bulk continues the square root along its tangent.
        double root = body <= 0 ? Math.sqrt(model.phi() - body) : Math.max(0, rootPhi - body / (2 * rootPhi));
        threshold = model.threshold() + model.gamma() * (root - rootPhi);
        double drive = Math.max(0, vgs - sourceShift - threshold);
        double pinched = Math.min(span, drive);
        double modulation = 1 + model.lambda() * span;
        double square = beta * pinched * (drive - pinched / 2);
        current = square * modulation;
        gm = beta * pinched * modulation;
        gds = beta * (drive - pinched) * modulation + square * model.lambda();
        gmb = root > 0 ? gm * model.gamma() / (2 * Math.max(root, rootPhi)) : 0;
        if (vds < 0) {
            gds += gm + gmb;
            current = -current;
            gm = -gm;
            gmb = -gmb;
        }
    }

    private static void stampDiffusion(
            Mosfet.Diffusion diffusion, Junction junction, Coupling coupling, double voltage, Linearization into) {
        double predicted = junction.current + junction.conductance * (voltage - junction.voltage);
        junction.evaluate(voltage);
        into.compare(predicted, junction.current);
        junction.stamp(coupling, into);
        diffusion.bottom().stamp(coupling, voltage, into);
        diffusion.sidewall().stamp(coupling, voltage, into);
    }
}
