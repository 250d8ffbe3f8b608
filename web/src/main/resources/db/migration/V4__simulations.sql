-- A simulation's folder is named after its id and written before its row, so the id comes from a sequence.
CREATE SEQUENCE simulation_id;

CREATE TABLE simulation (
    id         BIGINT PRIMARY KEY,
    name       VARCHAR(200) NOT NULL,
    status     VARCHAR(10) NOT NULL,
    error      VARCHAR,
    created_at TIMESTAMP WITH TIME ZONE NOT NULL DEFAULT CURRENT_TIMESTAMP,
    -- JSON: NetlistOrigin, SimulationSettings and SimulationReport.
    netlist    VARCHAR NOT NULL,
    options    VARCHAR NOT NULL,
    report     VARCHAR
);
