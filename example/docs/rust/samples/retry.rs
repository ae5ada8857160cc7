use std::{env, thread, time::Duration};

fn main() {
    let setting = env::var("RETRY_SECONDS").unwrap();
    let seconds = setting.parse().unwrap();
    pause(seconds);
}

fn pause(seconds: u64) {
    let delay = seconds;
    thread::sleep(Duration::from_secs(delay));
}
