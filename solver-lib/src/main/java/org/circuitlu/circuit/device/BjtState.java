package org.circuitlu.circuit.device;

/** The equations of a {@link Bjt}, written for an NPN. */
final class BjtState implements Device {
    /** One of the two junctions, with the base current and the depletion charge that belong to it alone. */
    private static final class Half {
        final Bjt.Side side;
        final Coupling coupling;
        final Junction ideal;
        final Junction leakage;
        final Depletion depletion;
        final double inverseKnee;

        Half(Bjt bjt, Bjt.Side side, int terminal, double scale, Assembly assembly) {
            Port port = new Port(bjt.base(), terminal).turnedIf(bjt.model().pnp());
            this.side = side;
            coupling = assembly.couple(port, port);
            ideal = new Junction(bjt.model().saturation() * bjt.area() * scale, side.emission());
            leakage = new Junction(side.leakage() * bjt.area(), side.leakageEmission());
            depletion = side.depletion().times(bjt.area());
            inverseKnee = side.inverseKnee() / bjt.area();
        }

        void linearize(double[] x, boolean off, double guess, Linearization into) {
            ideal.follow(into.guesses(off) ? guess : coupling.control().across(x), into);
            double v = ideal.voltage;
            double gmin = into.tolerances.gmin();
            leakage.evaluate(v);
            into.flow(coupling.output(), ideal.current / side.beta() + leakage.current + gmin * v, 0);
            into.tangent(coupling, ideal.conductance / side.beta() + leakage.conductance + gmin, 0, v);
            depletion.stamp(coupling, v, into);
        }
    }

    private final Bjt bjt;
    private final Half emitter;
    private final Half collector;
    private final Coupling transportByEmitter;
    private final Coupling transportByCollector;
    private final Coupling emitterByCollector;
    private final Coupling substrate;
    private final Depletion substrateDepletion;

    /** The base charge over its value at zero bias, and its derivatives by the two junction voltages. */
    private double baseCharge;

    private double baseChargeByEmitter;
    private double baseChargeByCollector;

    BjtState(Bjt bjt, Assembly assembly) {
        this.bjt = bjt;
        emitter = new Half(bjt, bjt.model().forward(), bjt.emitter(), 1, assembly);
        collector = new Half(bjt, bjt.model().reverse(), bjt.collector(), bjt.reverseScale(), assembly);
        Port transport =
                new Port(bjt.collector(), bjt.emitter()).turnedIf(bjt.model().pnp());
        transportByEmitter = assembly.couple(transport, emitter.coupling.control());
        transportByCollector = assembly.couple(transport, collector.coupling.control());
        emitterByCollector = assembly.couple(emitter.coupling.output(), collector.coupling.control());
        substrate = assembly.couple(bjt.substratePort(), bjt.substratePort());
        substrateDepletion = bjt.model().substrate().times(bjt.area());
    }

    @Override
    public void linearize(double[] x, Linearization into) {
        emitter.linearize(x, bjt.off(), bjt.off() ? 0 : emitter.ideal.critical, into);
        collector.linearize(x, bjt.off(), 0, into);
        Junction forward = emitter.ideal;
        Junction reverse = collector.ideal;
        findBaseCharge(forward, reverse);

        double transport = (forward.current - reverse.current) / baseCharge;
        double byEmitter = (forward.conductance - transport * baseChargeByEmitter) / baseCharge;
        double byCollector = (-reverse.conductance - transport * baseChargeByCollector) / baseCharge;
        into.flow(transportByEmitter.output(), transport, 0);
        into.tangent(transportByEmitter, byEmitter, 0, forward.voltage);
        into.tangent(transportByCollector, byCollector, 0, reverse.voltage);

        stampForwardDiffusion(forward, reverse.voltage, into);
        double reverseTransit = collector.side.transitTime();
        into.flow(collector.coupling.output(), 0, reverseTransit * reverse.current);
        into.tangent(collector.coupling, 0, reverseTransit * reverse.conductance, reverse.voltage);

        substrate.add(into.values, into.tolerances.gmin());
        substrateDepletion.stamp(substrate, substrate.control().across(x), into);
    }

    private void findBaseCharge(Junction forward, Junction reverse) {
        double forwardEarly = emitter.side.inverseEarly();
        double reverseEarly = collector.side.inverseEarly();
        double early = 1 / (1 - forwardEarly * reverse.voltage - reverseEarly * forward.voltage);
        double injection = emitter.inverseKnee * forward.current + collector.inverseKnee * reverse.current;
        double root = Math.sqrt(Math.max(Double.MIN_NORMAL, 1 + 4 * injection));
        baseCharge = early * (1 + root) / 2;
        baseChargeByEmitter = early * (baseCharge * reverseEarly + emitter.inverseKnee * forward.conductance / root);
        baseChargeByCollector =
                early * (baseCharge * forwardEarly + collector.inverseKnee * reverse.conductance / root);
    }

    /** The charge in transit through the base: TF × (1 + bias) × forward current / base charge. */
    private void stampForwardDiffusion(Junction forward, double collectorVoltage, Linearization into) {
        double transit = emitter.side.transitTime();
        if (transit == 0) {
            return;
        }
        double carried = forward.current;
        double byEmitter = forward.conductance;
        double byCollector = 0;
        if (forward.current > 0) {
            Bjt.TransitBias model = bjt.model().transitBias();
            double share = forward.current / (forward.current + model.current() * bjt.area());
            double bias = model.gain() * share * share * Math.exp(collectorVoltage * model.inverseVoltage());
            carried = forward.current * (1 + bias) / baseCharge;
            byEmitter =
                    (forward.conductance * (1 + bias * (3 - 2 * share)) - carried * baseChargeByEmitter) / baseCharge;
            byCollector =
                    (forward.current * bias * model.inverseVoltage() - carried * baseChargeByCollector) / baseCharge;
        }
        into.flow(emitter.coupling.output(), 0, transit * carried);
        into.tangent(emitter.coupling, 0, transit * byEmitter, forward.voltage);
        into.tangent(emitterByCollector, 0, transit * byCollector, collectorVoltage);
    }
}
