//! The network card's back ends. All traffic stays on loopback, or in a namespace of the test's.

use std::net::UdpSocket;

use mp64::Machine;

use crate::support::{PATIENCE, mp64};

const AWAIT: &str =
    "REQUIRE kdos/network.f  : await ( -- u )  BEGIN PAD NET-RECV ?DUP 0= WHILE IDLE REPEAT ;";

fn socket() -> (UdpSocket, String) {
    let socket = UdpSocket::bind("127.0.0.1:0").unwrap();
    socket.set_read_timeout(Some(PATIENCE)).unwrap();
    let port = socket.local_addr().unwrap().port().to_string();
    (socket, port)
}

#[test]
fn with_no_back_end_frames_are_counted_and_dropped() {
    let code = "REQUIRE kdos/network.f  PAD 60 NET-SEND  NET-STATUS .  NET-MAC@ 6 + W@ .";
    mp64(&["-e", code]).run().prints("132 1 ");
}

#[test]
fn a_frame_from_the_library_ends_an_idle_wait() {
    let mut machine = Machine::new().unwrap();
    machine.eval(AWAIT).unwrap();
    machine.start(mp64::Job::text("echo", "PAD await NET-SEND"));
    machine.run_frames(5).unwrap();
    assert!(machine.take_network_frames().is_empty() && machine.send_network_frame("late"));
    machine.finish().unwrap();
    assert_eq!(machine.take_network_frames(), [b"late"]);
}

#[test]
fn frames_go_both_ways_over_udp() {
    let ((peer, peer_port), (_, port)) = (socket(), socket());
    let code = r#"S" hello" NET-SEND  await DUP .  PAD SWAP NET-SEND  NET-STATUS ."#;
    let run = mp64(&[
        "--nic",
        &port,
        "--nic-peer-port",
        &peer_port,
        "-e",
        AWAIT,
        "-e",
        code,
    ]);
    let process = run.spawn().next().unwrap();
    let mut buffer = [0; 2000];
    let (length, card) = peer.recv_from(&mut buffer).unwrap();
    assert_eq!(
        (&buffer[..length], card.port().to_string()),
        (&b"hello"[..], port)
    );
    peer.send_to(&[1; 1515], card).unwrap();
    peer.send_to(&[2; 1514], card).unwrap();
    let length = peer.recv(&mut buffer).unwrap();
    assert_eq!(buffer[..length], [2; 1514]);
    process.finish(b"").prints("1514 140 ");
}

#[test]
fn what_cannot_be_opened_is_refused_with_its_cause() {
    let (_taken, port) = socket();
    for (arguments, cause) in [
        (&["--nic", &port][..], "cannot use UDP port"),
        (&["--nic", "65535"], "give --nic-peer-port"),
        (&["--nic", "0"], "invalid value"),
        (&["--nic-peer-port", "9"], "--nic <PORT>"),
        (&["--nic", &port, "--nic-tap"], "cannot be used with"),
        (
            &["--nic-tap", "a-name-that-is-too-long"],
            "cannot use the TAP device",
        ),
    ] {
        mp64(&[&["-e", ""], arguments].concat())
            .run_once()
            .ends(2, cause);
    }
}

/// The guest asks by ARP who has 10.9.0.1, until the namespace's kernel says that it does.
#[cfg(all(target_os = "linux", not(portable)))]
#[test]
fn the_kernel_answers_over_a_tap_device() {
    let in_namespace = |script: &str, arguments: &[&str]| {
        let mut command = std::process::Command::new("unshare");
        command.args(["--map-root-user", "--net", "sh", "-ec", script, "sh"]);
        command
            .args(arguments)
            .env("PATH", "/usr/sbin:/usr/bin:/sbin:/bin")
            .output()
    };
    let set_up =
        "ip tuntap add mp64tap0 mode tap; ip link set mp64tap0 address 02:00:00:00:00:2a up
        ip address add 10.9.0.1/24 dev mp64tap0";
    if !in_namespace(set_up, &[]).is_ok_and(|it| it.status.success()) {
        return crate::support::skip("cannot make a network namespace with a TAP device");
    }
    let code = r#": ask  S\" \xFF\xFF\xFF\xFF\xFF\xFF\x02MP64\z\x08\x06\z\x01\x08\z\x06\x04\z\x01\x02MP64\z\x0A\x09\z\x02\z\z\z\z\z\z\x0A\x09\z\x01" NET-SEND ;
        : answer?  PAD NET-RECV 0<>  PAD 12 + W@ $0608 = AND ;
        :NONAME BEGIN ask answer? 0= WHILE IDLE REPEAT ; EXECUTE  PAD 21 + C@ .  PAD 27 + C@ ."#;
    let command = [
        env!("CARGO_BIN_EXE_mp64"),
        "--timeout",
        "60",
        "-e",
        AWAIT,
        "-e",
        code,
    ];
    let ran = in_namespace(&format!("{set_up}; exec \"$@\" --nic-tap"), &command).unwrap();
    let complaint = String::from_utf8_lossy(&ran.stderr);
    assert_eq!(String::from_utf8_lossy(&ran.stdout), "2 42 ", "{complaint}");
}
