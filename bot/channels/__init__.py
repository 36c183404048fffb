"""The ways to reach people. Each provider has a folder, behind `channel.Channel`."""
