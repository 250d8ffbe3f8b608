package org.circuitlu.web.ground.jobs;

import org.circuitlu.web.ground.owners.Bin;
import org.circuitlu.web.ground.owners.Owners;
import org.circuitlu.web.ground.storage.DataFolder;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** What every {@link JobStore} stands on. */
@Component
public record JobGround(JdbcClient jdbc, DataFolder data, JobQueue queue, Owners owners, Bin bin) {}
