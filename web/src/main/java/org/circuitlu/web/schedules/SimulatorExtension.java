package org.circuitlu.web.schedules;

import java.io.IOException;
import java.io.OutputStream;
import org.circuitlu.LuOptions;
import org.circuitlu.inspect.Inspection;
import org.circuitlu.web.runs.RunExtension;
import org.springframework.stereotype.Component;

/** Keeps the task graphs with every run, and puts the simulator on its page. */
@Component
final class SimulatorExtension implements RunExtension {
    static final String NAME = "schedule";

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public void record(Inspection inspection, LuOptions options, OutputStream out) throws IOException {
        ScheduleModelFile.write(ScheduleModel.capture(inspection, options), out);
    }

    @Override
    public String panelTitle() {
        return "Schedule simulator";
    }

    @Override
    public String panelTemplate() {
        return "schedules/run-panel";
    }
}
