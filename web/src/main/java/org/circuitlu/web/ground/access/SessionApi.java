package org.circuitlu.web.ground.access;

import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Objects;
import org.circuitlu.web.ground.owners.Person;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping(SessionApi.PATH)
@Tag(name = "Class")
final class SessionApi {
    static final String PATH = "/api/session";

    record SignIn(
            @Schema(description = "Needed with the class's password") @Nullable
            String name,

            @Schema(description = "The class's, the teacher's, or a student's personal key") @Nullable
            String password) {}

    record SignedIn(
            String name,
            boolean teacher,

            @Schema(description = "A student's personal key, which also serves as the password of HTTP Basic") @Nullable
            String key) {}

    private final Door door;

    SessionApi(Door door) {
        this.door = door;
    }

    @PostMapping
    @Operation(summary = "Join the class, or sign in again", description = "Sets a cookie.")
    ResponseEntity<SignedIn> signIn(@RequestBody SignIn given, HttpServletRequest request) {
        String value = door.admit(
                Objects.requireNonNullElse(given.name(), ""), Objects.requireNonNullElse(given.password(), ""));
        Person person = door.byCookie(value).orElseThrow();
        return ResponseEntity.ok()
                .header(HttpHeaders.SET_COOKIE, Door.cookie(value, request))
                .body(new SignedIn(person.name(), person.teaches(), person.teaches() ? null : value));
    }

    @DeleteMapping
    @Operation(summary = "Sign out of this browser")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void signOut(HttpServletRequest request, HttpServletResponse response) {
        response.setHeader(HttpHeaders.SET_COOKIE, Door.cookie("", request));
    }
}
