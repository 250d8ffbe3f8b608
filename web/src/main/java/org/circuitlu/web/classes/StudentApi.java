package org.circuitlu.web.classes;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.List;
import org.circuitlu.web.ground.access.Students;
import org.circuitlu.web.ground.jobs.JobQueue;
import org.circuitlu.web.ground.owners.Bin;
import org.circuitlu.web.ground.owners.Owners;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/class/students")
@Tag(name = "Class")
final class StudentApi {
    record StudentDetails(@JsonUnwrapped Students.Enrolled student, long storedBytes) {}

    record NewKey(String key) {}

    private final Students students;
    private final Owners owners;
    private final JobQueue queue;
    private final Bin bin;

    StudentApi(Students students, Owners owners, JobQueue queue, Bin bin) {
        this.students = students;
        this.owners = owners;
        this.queue = queue;
        this.bin = bin;
    }

    @GetMapping
    @Operation(summary = "List the students, by name")
    List<StudentDetails> list() {
        return students.list().stream()
                .map(student -> new StudentDetails(student, owners.storedBytes(student.id())))
                .toList();
    }

    @PostMapping("/{id}/key")
    @Operation(summary = "Give a student a new personal key", description = "The old one stops working.")
    NewKey renewKey(@PathVariable long id) {
        return new NewKey(students.renewKey(id));
    }

    @DeleteMapping("/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(
            summary = "Remove a student from the class and its results",
            description = "What they have stored goes to the bin.")
    void remove(@PathVariable long id) {
        students.remove(id);
        queue.cancelAllOf(id);
        bin.putAllOf(id);
    }
}
