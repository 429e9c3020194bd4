import { Button, Text } from '@mantine/core';
import { Component, type ReactNode } from 'react';

/** Keeps a fault in one part of the page, such as a download that failed, from taking the rest with it. */
export class Guard extends Component<{ children: ReactNode }, { failed: boolean }> {
  override state = { failed: false };

  static getDerivedStateFromError(): { failed: boolean } {
    return { failed: true };
  }

  override render(): ReactNode {
    if (!this.state.failed) return this.props.children;
    return (
      <Text size="xs" c="red" p="xs" role="alert" style={{ pointerEvents: 'auto' }}>
        This part of the page failed. Your scene is safe.{' '}
        <Button size="compact-xs" variant="light" onClick={() => this.setState({ failed: false })}>
          Try again
        </Button>
      </Text>
    );
  }
}
