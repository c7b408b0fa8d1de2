package org.loratwin.app.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclBindingFilter;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.loratwin.app.CommandRun;
import org.loratwin.app.cluster.EmbeddedBroker;

/** Client settings reach every client, on a broker that lets nobody in without them. */
@Timeout(120)
class SaslTest {
    private static final String LOGIN = "org.apache.kafka.common.security.plain.PlainLoginModule required ";

    private static final String ADMIN = "username=\"admin\" password=\"all\"";

    @TempDir
    private Path folder;

    private Path properties(String password) throws IOException {
        return Files.writeString(
                folder.resolve(password + ".properties"),
                "\uFEFFsecurity.protocol=SASL_PLAINTEXT\r\nsasl.mechanism=PLAIN\r\nsasl.jaas.config=" + LOGIN
                        + "username=\"twin\" password=\"" + password + "\";\r\n");
    }

    /** Grants what docs/operations.md lists, and nothing else. */
    private static void grantDocumentedRights(String address) throws Exception {
        List<AclBinding> rights = new ArrayList<>();
        Map.of(
                        ResourceType.TOPIC,
                                List.of(
                                        AclOperation.CREATE,
                                        AclOperation.READ,
                                        AclOperation.WRITE,
                                        AclOperation.ALTER_CONFIGS,
                                        AclOperation.DELETE),
                        ResourceType.GROUP, List.of(AclOperation.READ, AclOperation.DELETE),
                        ResourceType.TRANSACTIONAL_ID, List.of(AclOperation.WRITE))
                .forEach((type, operations) -> operations.forEach(operation -> rights.add(new AclBinding(
                        new ResourcePattern(type, "loratwin.", PatternType.PREFIXED),
                        new AccessControlEntry("User:twin", "*", operation, AclPermissionType.ALLOW)))));
        try (Admin admin = Admin.create(Map.of(
                "bootstrap.servers",
                address,
                "security.protocol",
                "SASL_PLAINTEXT",
                "sasl.mechanism",
                "PLAIN",
                "sasl.jaas.config",
                LOGIN + ADMIN + ";"))) {
            admin.createAcls(rights).all().get();
            await().until(() ->
                    admin.describeAcls(AclBindingFilter.ANY).values().get().size() == rights.size());
        }
    }

    @Test
    void ingestsWithTheDocumentedRightsAndNamesTheCauseOfAWrongPassword() throws Exception {
        Map<String, String> sasl = Map.of(
                "authorizer.class.name",
                "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
                "super.users",
                "User:admin;User:ANONYMOUS",
                "listener.security.protocol.map",
                "PLAINTEXT:SASL_PLAINTEXT,CONTROLLER:PLAINTEXT",
                "inter.broker.listener.name",
                "PLAINTEXT",
                "sasl.enabled.mechanisms",
                "PLAIN",
                "sasl.mechanism.inter.broker.protocol",
                "PLAIN",
                "listener.name.plaintext.plain.sasl.jaas.config",
                LOGIN + ADMIN + " user_admin=\"all\" user_twin=\"right-one\";");
        Path recording = Files.writeString(
                folder.resolve("frames.csv"),
                "device,time,counter\na,2024-05-01T10:00:00Z,1\na,2024-05-01T10:30:00Z,4\n");
        try (EmbeddedBroker broker = EmbeddedBroker.start(folder.resolve("logs"), 0, sasl)) {
            grantDocumentedRights(broker.address());
            Function<Path, CommandRun> ingest = properties -> CommandRun.of(
                    "ingest",
                    recording,
                    "--json",
                    "--partitions",
                    1,
                    "--data",
                    folder.resolve("data"),
                    "--kafka",
                    broker.address(),
                    "--kafka-properties",
                    properties);

            CommandRun refused = ingest.apply(properties("wrong-one"));
            assertThat(refused.exitCode()).isEqualTo(1);
            assertThat(refused.err()).contains("refuses our credentials").doesNotContain("wrong-one");
            assertThat(ingest.apply(properties("right-one"))
                            .json()
                            .get("expected")
                            .asLong())
                    .isEqualTo(4);
            CommandRun reset = CommandRun.of(
                    "reset", "--yes", "--kafka", broker.address(), "--kafka-properties", properties("right-one"));
            assertThat(reset.exitCode()).as(reset.err()).isZero();
        }
    }
}
